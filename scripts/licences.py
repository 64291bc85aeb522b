"""`make licences`: rewrite the table of Python libraries in THIRD-PARTY.md from the installed packages' metadata."""

from importlib.metadata import PackageMetadata, metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTICE = ROOT / "THIRD-PARTY.md"
TABLE_HEAD = "| Licence | Libraries |\n|---|---|\n"
S3_PACKAGES = ["boto3", "botocore", "django-storages", "jmespath", "python-dateutil", "s3transfer", "tzdata", "urllib3"]


def licence(package: PackageMetadata) -> str:
    """Return the licence as the package states it, from the most exact field that it fills in."""
    classifiers = [each for each in package.get_all("Classifier", []) if each.startswith("License ::")]
    classified = ", ".join(each.rpartition(" :: ")[2].removesuffix(" License") for each in classifiers)
    stated = package.get("License-Expression") or classified or package.get("License")
    if not stated:
        raise SystemExit(f"{package['Name']} states no licence.")
    return stated


def notice() -> str:
    """Return THIRD-PARTY.md with a new table of libraries, which is the last thing in it."""
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    required = [line.partition("==")[0] for line in lines if "==" in line]
    by_licence: dict[str, list[str]] = {}
    for name in sorted({*required, *S3_PACKAGES}):
        by_licence.setdefault(licence(metadata(name)), []).append(name if name in required else f"{name} (S3)")
    rows = [f"| {stated} | {', '.join(names)} |\n" for stated, names in sorted(by_licence.items())]
    return NOTICE.read_text().partition(TABLE_HEAD)[0] + TABLE_HEAD + "".join(rows)


if __name__ == "__main__":
    NOTICE.write_text(notice())
