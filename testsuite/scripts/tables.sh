#!/usr/bin/env bash
# The docs list just the reasons and the limits that the tables of the analysis hold.
# shellcheck source=../lib/script.sh
. "$(dirname "$0")/../lib/script.sh"

# rows TABLE MACRO: what the macro makes of each row, one a line.
rows() { "${GCC:-gcc}" -E -P -x c "-D$2" "$root/analysis/$1" | sed '/^ *$/d; s/^ *//; s/"//g'; }

tick='`'
same "the reasons" "$(rows term/reasons.def 'REASON(id,key)=key')" \
  "$(sed -n '/^## By reason/,$p' "$root/docs/warnings.md" | grep -oP "^\| $tick\K[a-z-]+")"

same "the limits" "$(rows base/limits.def 'LIMIT(id,value,outcome,what)=what | value | outcome')" \
  "$(sed -n '/^| Limit | Value/,$p' "$root/docs/limits.md" | tail -n +3 |
    awk -F ' *[|] *' '{ gsub(",", "", $3); gsub(" ", "_", $4); print $2 " | " $3 " | " toupper($4) }')"
