# The term test: see docs/term-test.md.

TERM_PLUGIN = $(BUILD)/term/$(GCC_ID)/numfuzz.so
TERM_OBJECTS = $(patsubst %,$(BUILD)/%.o,$(wildcard testsuite/term/*.c))
TERM_WRAPPED = nf_analyse input_load symbol_derived hypothesis_close
RUN_TERM = python3 -B testsuite/term/run.py --compiler '$(GCC)' --plugin $(TERM_PLUGIN)
# More options for either run: TERM_FLAGS='--seed 17 --count 1', TERM_FLAGS='--jobs 2'.
TERM_FLAGS ?=

$(TERM_PLUGIN): $(PLUGIN_SOURCES:%=$(BUILD)/$(GCC_ID)/%.o) $(TERM_OBJECTS) $(BUILD)/libnumfuzz.a
	$(call show,LD) $(CXX) -shared $(LDFLAGS) $(TERM_WRAPPED:%=-Wl,--wrap=%) -o $@ $^ $(LIBS) -ldl

.PHONY: check-term soak-term soak
check-term: $(TERM_PLUGIN)
	@$(RUN_TERM) --count 3000 $(TERM_FLAGS)

soak-term: $(TERM_PLUGIN)
	@$(RUN_TERM) --seed 1000000 --count 200000 $(TERM_FLAGS)

soak: soak-term

$(RESULTS)/term.log $(RESULTS)/scripts/term.log: $(TERM_PLUGIN)
