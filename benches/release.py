"""The last release, unpacked beside today's code for the benchmarks that compare the two.

    release.py FOLDER    builds release_runner.rs against it, as FOLDER/target/release/release-runner
"""
import io
import json
import shutil
import subprocess
import sys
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


def build_runner(folder: Path) -> None:
    """With Cargo's default release profile, as every contestant has."""
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(released() / "Cargo.lock", folder)
    source, library = (json.dumps(str(path), ensure_ascii=False)
                       for path in [TODAY / "benches" / "release_runner.rs", released() / "crates" / "levkit"])
    (folder / "Cargo.toml").write_text(
        '[workspace]\n[package]\nname = "release-runner"\nedition = "2024"\n'
        f'[[bin]]\nname = "release-runner"\npath = {source}\n[dependencies]\nlevkit.path = {library}\n')
    subprocess.run(["cargo", "build", "--quiet", "--release", "--target-dir", "target"], cwd=folder, check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build_runner(Path(sys.argv[1]))
