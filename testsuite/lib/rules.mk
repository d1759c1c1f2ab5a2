# Each suite leaves a log that ends in "N passed, N failed", and `tally` adds them up. No suite
# stops another, so one run shows every failure.

RESULTS = $(BUILD)/results
# Narrows check-dg, check-unit or check-scripts: TESTS=forward, TESTS=forward/sum.c, TESTS='sum*'.
TESTS ?= *

DG_FILES = $(sort $(foreach pattern,$(TESTS),$(filter %.c %.cc,$(wildcard $(addprefix \
  testsuite/numfuzz.dg/,$(pattern)/* */$(pattern) */$(pattern).c* $(pattern) $(pattern).c*)))))
DG_AREAS = $(sort $(notdir $(patsubst %/,%,$(dir $(DG_FILES)))))
named = $(basename $(notdir $(wildcard $(foreach pattern,$(TESTS),$1/$(pattern:%$2=%)$2))))
UNIT_TESTS = $(call named,testsuite/unit,.c)

DG_LOGS = $(DG_AREAS:%=$(RESULTS)/dg/%.log)
SANITIZED_LOGS = $(DG_AREAS:%=$(RESULTS)/sanitized/%.log)
UNIT_LOGS = $(UNIT_TESTS:%=$(RESULTS)/unit/%.log)
SCRIPT_LOGS = $(patsubst %,$(RESULTS)/scripts/%.log,$(call named,testsuite/scripts,.sh))

SUITE = @GCC='$(GCC)' BUILD='$(abspath $(BUILD))' testsuite/lib/suite $@

.PHONY: check check-dg check-sanitized check-unit check-scripts
check: $(DG_LOGS) $(UNIT_LOGS) $(SCRIPT_LOGS) $(RESULTS)/oracle.log $(RESULTS)/term.log
check-dg: $(DG_LOGS)
check-sanitized: $(SANITIZED_LOGS)
check-unit: $(UNIT_LOGS)
check-scripts: $(SCRIPT_LOGS)
check check-dg check-sanitized check-unit check-scripts:
	@testsuite/lib/tally $^

$(RESULTS)/dg/%.log: $(PLUGIN) FORCE
	$(SUITE) testsuite/lib/dejagnu $< $(filter testsuite/numfuzz.dg/$*/%,$(DG_FILES))

$(RESULTS)/sanitized/%.log: $(SANITIZED)/numfuzz.so FORCE
	$(SUITE) testsuite/lib/dejagnu $< $(filter testsuite/numfuzz.dg/$*/%,$(DG_FILES))

UNIT_PROGRAMS = $(UNIT_TESTS:%=$(SANITIZED)/testsuite/unit/%)
$(UNIT_PROGRAMS): %: %.c.o $(SANITIZED)/libcommand.a $(SANITIZED)/libnumfuzz.a
	$(call show,LD) $(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ $(LIBS)

$(SANITIZED)/libcommand.a: $(patsubst %,$(SANITIZED)/%.o,$(filter-out %/main.c,$(COMMAND_SOURCES)))
	@mkdir -p $(@D); rm -f $@
	@$(AR) qcs $@ $^

$(RESULTS)/unit/%.log: $(SANITIZED)/testsuite/unit/% FORCE
	$(SUITE) --single $<

$(RESULTS)/scripts/%.log: testsuite/scripts/%.sh all $(SANITIZED)/numfuzz-report FORCE
	$(SUITE) bash $<

$(RESULTS)/oracle.log: all FORCE
	+$(SUITE) $(MAKE) check-oracle

$(RESULTS)/term.log: all FORCE
	+$(SUITE) $(MAKE) check-term
