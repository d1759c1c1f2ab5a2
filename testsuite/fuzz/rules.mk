# `make fuzz` runs libFuzzer on the parser of bounds. It needs Clang and its runtime library.
FUZZ_CC ?= clang
FUZZ_RUNS ?= 1000000
FUZZ_SOURCES = testsuite/fuzz/bound.c attributes/bound.c attributes/number.c analysis/base/arena.c \
  analysis/interface/contract.c analysis/bound/evaluate.c analysis/bound/same.c

$(BUILD)/fuzz/bound: $(FUZZ_SOURCES) $(wildcard attributes/*.h analysis/bound/*.h)
	@mkdir -p $(@D)/corpus
	$(FUZZ_CC) $(C_FLAGS) $(SANITIZE) -fsanitize=fuzzer -o $@ $(FUZZ_SOURCES) -lgmp -lm

.PHONY: fuzz
fuzz: $(BUILD)/fuzz/bound
	$< -runs=$(FUZZ_RUNS) -max_len=1100 -timeout=10 -dict=testsuite/fuzz/bound.dict \
	  -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus
