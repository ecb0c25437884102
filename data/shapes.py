"""Makes `shapes.bin`, the reference shapes that a glyph's drawing is compared with.

    python data/shapes.py

Run it from the project's root, on Debian 12 and with numpy. It downloads the packages below into `target/`, and
installs nothing. `src/font/shape/references.rs` has the file's layout.
"""

import re
import subprocess
import unicodedata
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

LOHIT = ["beng-bengali", "deva", "gujr", "guru", "knda", "mlym", "orya", "taml", "telu"]
# Each Debian package, with a pattern for the fonts to take. All are under the SIL Open Font License, and no test of
# drawings judges any of them.
FONTS = {
    "fonts-noto-core": r"Noto(?!.*(Display|Tifinagh[A-Z]|Nastaliq|Rashi|Slanted|Unjoined))\w+-(Regular|Bold|Italic)",
    "fonts-noto-cjk": "Noto(Sans|Serif)CJK-Regular",
    "fonts-noto-mono": "NotoSansMono-Regular",
    "fonts-cantarell": "Cantarell-Regular",
    "fonts-comfortaa": "Comfortaa-Regular",
    "fonts-courier-prime": "Courier Prime",
    "fonts-ebgaramond": "EBGaramond12-(Regular|Italic)",
    "fonts-lato": "Lato-(Light|Black|Italic)",
    "fonts-linuxlibertine": "LinLibertine_RI?|LinBiolinum_R",
    "fonts-oflb-asana-math": "Asana-Math",
    "fonts-oldstandard": "OldStandard-(Regular|Italic)",
    "fonts-sil-abyssinica": "AbyssinicaSIL-Regular",
    "fonts-sil-andika": "Andika-(Regular|BoldItalic)",
    "fonts-sil-annapurna": "AnnapurnaSIL-Regular",
    "fonts-sil-charis": "CharisSIL-(Bold|Italic)",
    "fonts-sil-ezra": "SILEOT",
    "fonts-sil-gentiumplus": "GentiumPlus-(Regular|Italic)",
    "fonts-sil-harmattan": "Harmattan-Regular",
    "fonts-sil-mondulkiri": "Mondulkiri-R",
    "fonts-sil-padauk": "Padauk-Regular",
    "fonts-sil-scheherazade": "Scheherazade-Regular",
    "fonts-stix": "STIXGeneral-(Regular|Italic)|STIXMath-Regular",
} | {f"fonts-lohit-{script}": "Lohit.*" for script in LOHIT}

LEFT_OUT = [
    (0x1100, 0x11FF),  # The parts of Hangul syllables.
    (0x2500, 0x259F),  # Lines and blocks, which differ only in weight and position.
    (0x2E80, 0x2FFF),  # Radicals.
    (0x3190, 0x9FFF),  # Ideographs, with their strokes and their enclosed forms.
    (0xAC00, 0xFAFF),  # Hangul syllables, and more ideographs.
    (0x12000, 0x1467F),  # Cuneiform and hieroglyphs.
    (0x16FE0, 0x1B2FF),  # Tangut and Nushu.
    (0x1D800, 0x1DAAF),  # SignWriting.
    (0x1FB00, 0x1FBAF),  # More lines and blocks.
    (0x20000, 0x10FFFF),  # More ideographs.
]

# As in `edges.rs`: the sums of edges, the top, the bottom, the width and the proportions.
MEASURES = 516
OF_FORM, OF_PLACE = [*range(512), 515], [512, 513, 514]
PROPORTIONS_WEIGHT = 0.3
PLACE_WEIGHTS = [1.2, 1.2, 0.6]
# As in `references.rs`.
FORM_COMPONENTS = 45
STEPS_PER_UNIT = 96

MOST_REFERENCES = 4
# A character's samples count as one shape where they are closer than this, as a regular and a bold mostly are.
SAME_SHAPE = 0.52


def font_files() -> list[Path]:
    files = []
    for package, pattern in FONTS.items():
        folder = Path("target/reference-fonts") / package
        if not (folder / "usr").exists():
            folder.mkdir(parents=True, exist_ok=True)
            subprocess.run(["apt-get", "download", "-qq", package], cwd=folder, check=True)
            subprocess.run(["dpkg-deb", "--extract", next(folder.glob("*.deb")), folder], check=True)
        by_name = {file.stem: file for file in sorted(folder.rglob("*.[ot]t[fc]")) if not file.is_symlink()}
        taken = [file for name, file in sorted(by_name.items()) if re.fullmatch(pattern, name)]
        if not taken:
            raise SystemExit(f"{package} has no font like {pattern}")
        files += taken
    return files


def has_reference(code_point: int) -> bool:
    is_drawn = unicodedata.category(chr(code_point))[0] not in "CZ"
    return is_drawn and not any(first <= code_point <= last for first, last in LEFT_OUT)


def measure(files: list[Path]) -> tuple[Integers, Integers, Floats]:
    """A sample for each glyph: its code point, its font's number and its measures, in order of code points."""
    subprocess.run(["cargo", "build", "--quiet", "--release", "--example", "measure_edges"], check=True)
    record = np.dtype([("code_point", "<u4"), ("measures", "<f4", MEASURES)])
    outputs = [subprocess.check_output(["target/release/examples/measure_edges", file]) for file in files]
    fonts = np.repeat(range(len(files)), [len(output) // record.itemsize for output in outputs])
    samples = np.frombuffer(b"".join(outputs), record)
    order = [at for at in np.argsort(samples["code_point"], kind="stable") if has_reference(samples[at][0])]
    return samples["code_point"][order].astype(np.int64), fonts[order], samples["measures"][order].astype(np.float64)


def by_character(code_points: Integers) -> list[Integers]:
    """The indices of each character's samples."""
    return np.split(np.arange(len(code_points)), np.flatnonzero(np.diff(code_points)) + 1)


def scatter(rows: Floats, weights: Floats) -> Floats:
    return np.asarray((rows.T * weights) @ rows / weights.sum())


def discriminants(forms: Floats, characters: list[Integers]) -> Floats:
    """The directions in which characters differ most, and fonts least (linear discriminant analysis).

    They are scaled so that a typical character is 1 away from the mean of all.
    """
    counts = np.array([len(samples) for samples in characters])
    means = np.array([forms[samples].mean(axis=0) for samples in characters])
    within = scatter(forms - means.repeat(counts, axis=0), ((counts >= 3) / counts).repeat(counts))
    # A character that many fonts have counts for more, but not for many times more.
    weights = np.minimum(counts, 8).astype(np.float64)
    between = scatter(means - np.average(means, axis=0, weights=weights), weights)
    variances, axes = np.linalg.eigh(within)
    # The added variance keeps a direction from counting much only because these fonts happen to agree in it.
    whitening = axes / np.sqrt(variances + 0.7 * variances.mean())
    best = whitening @ np.linalg.eigh(whitening.T @ between @ whitening)[1][:, ::-1][:, :FORM_COMPONENTS]
    best *= np.sign(best[np.abs(best).argmax(axis=0), range(FORM_COMPONENTS)])
    return np.asarray(best / np.sqrt(np.trace(best.T @ between @ best)))


def projection(measures: Floats, characters: list[Integers]) -> tuple[Floats, Floats]:
    """The matrix and the offset that turn measures into a shape."""
    weights = np.array([1.0] * (len(OF_FORM) - 1) + [PROPORTIONS_WEIGHT])
    matrix = np.zeros((MEASURES, FORM_COMPONENTS + len(OF_PLACE)))
    matrix[OF_FORM, :FORM_COMPONENTS] = discriminants(measures[:, OF_FORM] * weights, characters) * weights[:, None]
    matrix[OF_PLACE, FORM_COMPONENTS:] = np.diag(PLACE_WEIGHTS)
    return matrix, -measures.mean(axis=0) @ matrix


def distances(these: Floats, those: Floats) -> Floats:
    squares = (these**2).sum(axis=1)[:, None] + (those**2).sum(axis=1) - 2 * these @ those.T
    return np.asarray(np.sqrt(squares.clip(0)))


def misdrawn(code_points: Integers, fonts: Integers, shapes: Floats) -> NDArray[np.bool_]:
    """Holds the fonts against each other: the samples that are far more like a neighbouring character in the other
    fonts than like their own. Where only two fonts have a pair and disagree, the pair is left without references."""
    is_misdrawn = np.zeros(len(shapes), dtype=bool)
    for page in by_character(code_points >> 8):
        apart = distances(shapes[page], shapes[page])
        apart[fonts[page, None] == fonts[page]] = np.inf
        is_own = code_points[page, None] == code_points[page]
        own, other = (np.where(among, apart, np.inf).min(axis=1) for among in (is_own, ~is_own))
        is_misdrawn[page] = np.isfinite(own) & (own > 0.55) & (other < 0.55 * own)
    return is_misdrawn


def references(samples: Floats) -> list[Floats]:
    """The means of a few clusters (Ward's method), such as a one-storey and a two-storey g."""
    clusters = [[at] for at in range(len(samples))]
    while True:
        means = np.array([samples[cluster].mean(axis=0) for cluster in clusters])
        sizes = np.array([len(cluster) for cluster in clusters])
        costs = distances(means, means) * np.sqrt(2 * np.outer(sizes, sizes) / np.add.outer(sizes, sizes))
        np.fill_diagonal(costs, np.inf)
        if len(clusters) <= MOST_REFERENCES and costs.min() > SAME_SHAPE:
            return list(means)
        first, second = sorted(divmod(int(costs.argmin()), len(clusters)))
        clusters[first] += clusters.pop(second)


def main() -> None:
    code_points, fonts, measures = measure(font_files())
    matrix, offset = projection(measures, by_character(code_points))
    shapes = measures @ matrix + offset
    is_sound = ~misdrawn(code_points, fonts, shapes)
    code_points, shapes = code_points[is_sound], shapes[is_sound]
    rows = [(int(code_points[at[0]]), shape) for at in by_character(code_points) for shape in references(shapes[at])]
    with open("data/shapes.bin", "wb") as table:
        table.write((np.vstack([offset, matrix]) * STEPS_PER_UNIT).astype("<f4").tobytes())
        for code_point, shape in rows:
            table.write(code_point.to_bytes(3, "big"))
            table.write((shape * STEPS_PER_UNIT + 128).round().clip(0, 255).astype(np.uint8).tobytes())
    characters, left_out = len(set(code_points)), (~is_sound).sum()
    print(f"{len(rows)} references for {characters} characters, from {len(shapes)} glyphs; {left_out} were left out")


if __name__ == "__main__":
    main()
