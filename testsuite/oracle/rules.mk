# The random oracle: see docs/testing.md.

ORACLE = $(BUILD)/oracle
ORACLE_SOURCES = $(wildcard $(addprefix testsuite/oracle/,*.c generate/*.c ideal/*.c))
# A small effort still bisects, and leaves the time for more functions.
RUN_ORACLE = $(ORACLE) --compiler '$(GCC) -fplugin=$(abspath $(PLUGIN)) -I$(abspath attributes) \
  -fplugin-arg-numfuzz-effort=100'
# More options for either run: ORACLE_FLAGS='--seed 17 --count 1 --configuration x87'.
ORACLE_FLAGS ?=

$(ORACLE): $(ORACLE_SOURCES:%=$(BUILD)/%.o)
	$(call show,LD) $(CC) $(LDFLAGS) -o $@ $^ -lmpfr -lgmp -ljansson -ldl -lm

.PHONY: check-oracle soak soak-oracle
check-oracle: $(ORACLE) $(PLUGIN)
	@$(RUN_ORACLE) --count 2000 $(ORACLE_FLAGS)

soak: soak-oracle
soak-oracle: $(ORACLE) $(PLUGIN)
	@$(RUN_ORACLE) --seed 1000000 --count 200000 --batch 250 --redeclare 5 $(ORACLE_FLAGS)

$(RESULTS)/scripts/oracle.log: $(ORACLE)
