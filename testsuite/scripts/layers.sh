#!/bin/bash
# The lint's check that includes go one way.
# shellcheck source=testsuite/lib/script.sh
. "$(dirname "$0")/../lib/script.sh"

layers=$root/.ci/layers

# with FILE HEADER: a sound tree, but that FILE also includes HEADER.
with() {
  rm -rf tree
  mkdir -p tree/{analysis/{base,pass/deep},attributes,plugin,tools}
  echo '#include <stdio.h>' >tree/analysis/base/base.h
  echo '#include "analysis/base/base.h"' >tree/analysis/pass/deep/deep.h
  echo '#include "analysis/pass/deep/deep.h"' >tree/analysis/pass/pass.h
  echo '#include "analysis/pass/pass.h"' >tree/analysis/driver.h
  echo '#include "analysis/base/base.h"' >tree/attributes/bound.h
  echo '#include "analysis/driver.h"' >tree/plugin/host.h
  echo "#include $2" >>"tree/$1"
}

with plugin/host.cc '"attributes/bound.h"'
succeeds "one way" "$layers" tree
same "the order" "$("$layers" --order tree)" "analysis/base:
analysis/pass/deep: analysis/base
analysis/pass: analysis/pass/deep
analysis: analysis/pass
attributes: analysis/base
plugin: analysis attributes"

with analysis/base/base.c '"analysis/pass/pass.h"'
fails "a cycle of three" "$layers" tree
says 'cycle among folders'
says 'analysis/base/base.c:1: includes analysis/pass/pass.h'
says 'analysis/pass/deep/deep.h:1: includes analysis/base/base.h'
never_says driver

for header in '"analysis/driver.h"' '<analysis/driver.h>' '"../driver.h"'; do
  with analysis/pass/pass.c "$header"
  fails "a cycle with the parent, by $header" "$layers" tree
  says 'analysis/pass/pass.c:1: includes analysis/driver.h'
done

with attributes/bound.c '"plugin/host.h"'
fails "against the order, with no cycle" "$layers" tree
says 'attributes/bound.c:1: .* attributes/ lies below plugin/'

with analysis/driver.c '"attributes/bound.h"'
fails "against the order, from the analysis" "$layers" tree
says 'analysis/ lies below attributes/'
