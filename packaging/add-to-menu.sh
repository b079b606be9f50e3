#!/bin/sh
# Adds the Starpair in this folder to the user's applications menu.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu="${XDG_DATA_HOME:-$HOME/.local/share}/applications"
mkdir -p "$menu"
{
  grep -v -e '^Exec=' -e '^Icon=' "$here/starpair.desktop"
  printf 'Exec="%s/starpair" %%f\nIcon=%s/starpair.png\n' "$here" "$here"
} >"$menu/starpair.desktop"
echo "Added $menu/starpair.desktop"
