#!/bin/sh
# Puts henon-gui in this user's applications menu and under Open With. --remove takes it out.
set -eu

here=$(dirname "$(readlink -f "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/henon-gui-window.desktop
icon=$data/icons/hicolor/scalable/apps/henon-gui.svg
types=$data/mime/packages/henon-gui.xml

case ${1:-} in
"")
    # Desktops look for the program before they turn %% back into %.
    case $here in *%*)
        echo "A menu cannot start a program in $here. Move it to a path without %." >&2
        exit 2
    esac
    install -D -m 644 "$here/desktop/icon.svg" "$icon"
    install -D -m 644 "$here/desktop/henon-gui.xml" "$types"
    mkdir -p "$data/applications"
    # An entry's command is unescaped twice: as a string, and as a quoted argument.
    quoted=$(printf '%s' "$here" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g')
    {
        grep -v '^Exec=' "$here/desktop/henon-gui-window.desktop"
        printf 'Exec="%s/henon-gui-window" -- %%F\n' "$quoted"
    } >"$entry"
    echo "henon-gui is in the applications menu. If you move this folder, run this again."
    ;;
--remove)
    rm -f "$entry" "$icon" "$types"
    echo "henon-gui is no longer in the applications menu."
    ;;
*)
    echo "Usage: $0 [--remove]" >&2
    exit 2
    ;;
esac

# A desktop that lacks these tools does not read their caches either.
update-mime-database "$data/mime" >/dev/null 2>&1 || true
update-desktop-database "$data/applications" >/dev/null 2>&1 || true
