#!/usr/bin/env bash
# Each rule's [name] heads one section of the docs, and is cited by the code and by a test. Each name
# that is cited is a rule's. Each relative link in the docs leads to a file, and to a heading in it.
# shellcheck source=../lib/script.sh
. "$(dirname "$0")/../lib/script.sh"

name='\[[a-z]+(-[a-z]+)*\]'
tick='`'

# The functions below work on the tree in the current folder.
pages() { find README.md docs -name '*.md' | sort; }

without_blocks() { sed "/^ *$tick$tick$tick/,/^ *$tick$tick$tick/d" "$1"; }
prose() { without_blocks "$1" | sed "s/${tick}[^$tick]*$tick//g"; }
all_prose() { pages | while read -r page; do prose "$page"; done; }

# A section is a heading, a paragraph that opens with the name in bold, or a row that opens with it.
sections() { all_prose | grep -oE "^(#+( $name)+$|\*\*$name\*\*|\| $name \|)" | grep -oE "$name"; }

# Not an index, the text of a link, or the tag of a warning.
names() { grep -aoP "(?<![^ (*])$name(?![(\[])" | grep -v '^\[numfuzz-' | sort -u; }

cited_in() {
  find "$@" \( -name '*.[ch]' -o -name '*.cc' \) -exec cat {} + | names
}

# lacking NAMES AMONG COMPLAINT
lacking() { comm -23 <(echo "$1") <(echo "$2") | sed "/^$/d; s/$/ $3/"; }

rule_faults() {
  local rules code tests
  rules=$(sections | sort -u)
  code=$(cited_in analysis attributes plugin tools)
  tests=$(cited_in testsuite)
  sections | sort | uniq -d | sed 's/$/ heads several sections/'
  lacking "$rules" "$code" "is not cited by the code"
  lacking "$rules" "$tests" "is not cited by a test"
  lacking "$code" "$rules" "is cited by the code, and has no section"
  lacking "$tests" "$rules" "is cited by a test, and has no section"
  lacking "$(all_prose | names)" "$rules" "is cited by the docs, and has no section"
}

# As GitHub spells them.
anchors() {
  without_blocks "$1" | sed -nE 's/^#+ //p' | tr '[:upper:]' '[:lower:]' | tr -cd 'a-z0-9_ \n-' |
    tr ' ' - | awk '{ print $0 (seen[$0] ? "-" seen[$0] : ""); seen[$0]++ }'
}

link_faults() {
  local page link file
  pages | while read -r page; do
    prose "$page" | grep -oP '\]\(\K[^) ]+' | grep -vE '^[a-z]+:' | while read -r link; do
      file=$(dirname "$page")/${link%%#*}
      [[ $link != '#'* ]] || file=$page
      if [ ! -e "$file" ]; then
        echo "$page: $link leads to no file"
      elif [[ $link == *'#'* ]] && ! anchors "$file" | grep -qxF -- "${link#*#}"; then
        echo "$page: $link leads to no heading"
      fi
    done
  done
}

faults() { (cd "$1" && rule_faults && link_faults); }

succeeds "the project" faults "$root"
same "faults in the project" "$(wc -l <"$out")" 0

# A tree with one fault of each kind, beside what only looks like one.
mkdir analysis attributes plugin tools testsuite docs
cat >README.md <<END
[sound](docs/rules.md#sound) [gone](docs/gone.md) [moved](docs/rules.md#moved) [here](#here)
[web](https://example.org) ${tick}f[i](x)$tick, and [only-docs].
# Here
END
cat >docs/rules.md <<END
## [sound]
### [twice]
**[twice]** Again.
| [no-code] | A row. |
## [no-test]
$tick$tick$tick
# moved
$tick$tick$tick
END
echo '/* [sound] [twice] [no-test] [only-code] */ int a = b[no-code];' >analysis/rules.c
echo '/* [sound] [twice] [no-code] [only-test] [numfuzz-grade] */' >testsuite/rules.c

succeeds "a faulty tree" faults .
says '^\[twice\] heads several'
says '^\[no-code\] is not cited by the code'
says '^\[no-test\] is not cited by a test'
says '^\[only-code\] is cited by the code'
says '^\[only-test\] is cited by a test'
says '^\[only-docs\] is cited by the docs'
says 'gone.md leads to no file'
says '#moved leads to no heading'
same "faults in that tree" "$(wc -l <"$out")" 8
