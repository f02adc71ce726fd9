"""The last release, unpacked beside today's code for the benchmarks that compare the two."""
import io
import subprocess
import tarfile
from pathlib import Path

RELEASE = "2eac023"
TODAY = Path(__file__).resolve().parent.parent


def released() -> Path:
    """The release's source, under target/."""
    folder = TODAY / "target" / f"release-{RELEASE}"
    if not (folder / "Cargo.toml").exists():
        archive = subprocess.run(["git", "archive", RELEASE], cwd=TODAY, capture_output=True, check=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder)
    return folder
