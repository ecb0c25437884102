"""The corpus: the real fonts of thirteen Debian packages. Run this file to print the packages' names."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("GLYPHLINT", ROOT / "target/release/glyphlint")).resolve()
FAMILIES = (
    "dejavu-core firacode font-awesome freefont-otf hosny-amiri inter-variable katex liberation2 lmodern "
    "noto-cjk noto-core urw-base35 wqy-microhei"
)
PACKAGES = [f"fonts-{family}" for family in FAMILIES.split()]


def installed(*extensions: str) -> list[Path]:
    listed = subprocess.run(["dpkg", "-L", *PACKAGES], capture_output=True, text=True, check=True).stdout
    paths = (Path(line) for line in listed.splitlines())
    return sorted({path for path in paths if path.suffix in extensions and path.is_file() and not path.is_symlink()})


def fonts() -> list[Path]:
    return installed(".ttf", ".otf")


def named(name: str) -> Path:
    return next(path for path in installed(Path(name).suffix) if path.name == name)


if __name__ == "__main__":
    print(*PACKAGES)
