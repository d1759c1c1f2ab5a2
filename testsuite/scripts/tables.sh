#!/usr/bin/env bash
# The docs list just the reasons and the limits that the tables of the analysis hold, and the
# folders in the order of their includes.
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

listed=$(sed -n '/^## Folders/,/^## The term/p' "$root/docs/architecture.md" | grep -oP "^\| $tick\K[a-z/]+(?=/$tick)")
includes=$("$root/.ci/layers" --order | grep -v '^tools/demo:')
same "the folders" "$(sort <<<"$listed")" "$(cut -d : -f 1 <<<"$includes" | sort)"
same "includes of a later folder" "$(awk -F ':? ' 'NR == FNR { rank[$0] = NR; next }
  { for (i = 2; i <= NF; i++) if (rank[$i] > rank[$1]) print $1, $i }' <(echo "$listed") <(echo "$includes"))" ""
