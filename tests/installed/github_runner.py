"""As much of GitHub's runner as action.yml needs. Its scripts really run; the actions that it uses are stand-ins."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import yaml

OPERAND = r"([\w.-]+|'[^']*')"


class Job:
    """One run of the action in the working folder. `cache` is a folder that jobs share."""

    def __init__(self, action_folder, cache, **inputs):
        action = yaml.safe_load((action_folder / "action.yml").read_text())
        assert inputs.keys() <= action["inputs"].keys()
        self.values = {f"inputs.{name}": inputs.get(name, it["default"]) for name, it in action["inputs"].items()}
        self.temp = Path(tempfile.mkdtemp(prefix="runner temp ", dir=Path.cwd().parent))
        self.action_folder, self.cache, self.path = action_folder, cache, []
        self.ran, self.log, self.artifacts, self.sarif, self.status = [], "", {}, None, 0
        self.summary = ""
        for step in action["runs"]["steps"]:
            if self.status == 0 and self.evaluate(step.get("if", "'true'")) == "true":
                self.ran.append(step["name"])
                outputs = self.run(step) if "run" in step else self.use(step["uses"], self.expand(step["with"]))
                self.values.update({f"steps.{step.get('id')}.outputs.{name}": it for name, it in outputs.items()})
        self.outputs = self.expand({name: output["value"] for name, output in action["outputs"].items()})

    def evaluate(self, expression):
        left, operator, right = re.fullmatch(rf"{OPERAND}(?: ([=!]=) {OPERAND})?", expression).groups("''")
        left, right = (it[1:-1] if it[0] == "'" else self.values.get(it, "") for it in (left, right))
        return str((left.lower() == right.lower()) == (operator == "==")).lower() if "=" in operator else left

    def expand(self, table):
        return {key: re.sub(r"\${{ (.*?) }}", lambda it: self.evaluate(it[1]), text) for key, text in table.items()}

    def run(self, step):
        # An input that is pasted into a script could be run as code.
        assert step["shell"] == "bash" and "${{" not in step["run"]
        files = {name: self.temp / name for name in ["GITHUB_OUTPUT", "GITHUB_PATH", "GITHUB_STEP_SUMMARY"]}
        for file in files.values():
            file.write_text("")
        given = {"GITHUB_ACTIONS": "true", "CI": "true", "RUNNER_OS": "Linux", "RUNNER_ARCH": "X64", **files}
        given |= {"GITHUB_ACTION_PATH": self.action_folder, "GITHUB_WORKSPACE": Path.cwd(), "RUNNER_TEMP": self.temp}
        others = [folder for folder in os.get_exec_path() if not shutil.which("glyphlint", path=folder)]
        env = os.environ | given | self.expand(step.get("env", {})) | {"PATH": os.pathsep.join(self.path + others)}
        bash = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
        done = subprocess.run(bash, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
        self.status, self.log = done.returncode, self.log + done.stdout
        self.path += files["GITHUB_PATH"].read_text().splitlines()
        self.summary += files["GITHUB_STEP_SUMMARY"].read_text()
        return dict(line.split("=", 1) for line in files["GITHUB_OUTPUT"].read_text().splitlines())

    def use(self, action, given):
        match action.split("@")[0]:
            case "actions/cache/restore":
                if (self.cache / given["key"]).exists():
                    shutil.copytree(self.cache / given["key"], given["path"])
                    return {"cache-hit": "true"}
            case "actions/cache/save":
                shutil.copytree(given["path"], self.cache / given["key"])
            case "actions/upload-artifact":
                self.artifacts[given["name"]] = Path(given["path"]).read_text()
            case "github/codeql-action/upload-sarif":
                self.sarif = Path(given["sarif_file"]).read_text()
            case other:
                raise AssertionError(f"no stand-in for {other}")
        return {}

    def commands(self):
        """The lines of the log that the runner would obey."""
        obeyed, resume = [], None
        for line in self.log.splitlines():
            if resume:
                resume = None if line == resume else resume
            elif line.startswith("::stop-commands::"):
                resume = f"::{line.removeprefix('::stop-commands::')}::"
            elif line.lstrip().startswith("::") or "##[" in line:
                obeyed.append(line)
        assert resume is None
        return obeyed
