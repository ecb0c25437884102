from ._functions import FontWarning, check, decode, fix, fix_in_place, glyph_name, plan, proof, rename
from ._native import Error
from ._options import Options
from ._results import Cluster, Finding, Kept, Location, NewCodePoints, Plan, Proof, Rename, Share

__all__ = [
    "Cluster",
    "Error",
    "Finding",
    "FontWarning",
    "Kept",
    "Location",
    "NewCodePoints",
    "Options",
    "Plan",
    "Proof",
    "Rename",
    "Share",
    "check",
    "decode",
    "fix",
    "fix_in_place",
    "glyph_name",
    "plan",
    "proof",
    "rename",
]

__version__: str
