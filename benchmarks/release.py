"""The released version, to measure against: from git, or from a folder given as the argument."""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parent.parent
RELEASE = "7011987"


@contextmanager
def release_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(sys.argv[1]).resolve() if sys.argv[1:] else _unpacked(Path(temporary))
        if not (folder / "hxlab").is_dir():
            sys.exit(f"{folder} has no folder hxlab. Give the top folder of the release.")
        yield folder


def _unpacked(folder: Path) -> Path:
    archive = subprocess.run(
        ["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=False
    )
    if archive.returncode:
        sys.exit(f"Git has no commit {RELEASE} here. Give the folder of that release instead.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder
