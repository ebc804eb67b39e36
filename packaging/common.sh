# shellcheck shell=bash
# What the package scripts share. They run in the root of the checkout.
umask 022
target=${CARGO_TARGET_DIR:-target}
mkdir -p "$target"
target=$(cd "$target" && pwd)
# PROFILE=release saves the minutes that optimizing across crates takes.
profile=${PROFILE:-dist}
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -1)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
python=$(command -v python || command -v python3)
export profile version

# Puts the manual, our licences and those of the dependencies for a system into a folder.
add_documents() {
    local folder=$1 system=$2
    mkdir -p "$folder/docs" "$folder/screenshots"
    cp README.md CHANGELOG.md LICENSE-* "$folder"
    cp docs/*.md "$folder/docs"
    cp screenshots/*.png "$folder/screenshots"
    "$python" -X utf8 packaging/notices.py "$system" >"$folder/THIRD-PARTY-NOTICES.txt"
}
