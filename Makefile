# `make help` lists the targets.

# The compiler that will load the plugin. CC and CXX are the ones that build it.
GCC ?= gcc
BUILD ?= build
VERSION = 0.1.0

MAKEFLAGS += --no-print-directory
.SUFFIXES:
.DELETE_ON_ERROR:

ifneq ($(filter deps,$(MAKECMDGOALS)),)

# The rules below ask the compiler about packages that may be missing yet, so the other goals get
# a make of their own.
GOALS = $(filter-out deps,$(MAKECMDGOALS))
.PHONY: deps after-deps $(GOALS)
deps:
	@tools/packaging/deps '$(GCC)' $(GOALS)
after-deps: deps
	@$(MAKE) $(GOALS)
$(GOALS): after-deps
	@:

else

CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
# A case that a switch forgets could be a false proof, so that is an error in any build. In
# analysis/, a `default` does not excuse it.
WARNINGS = -Wall -Wextra -Werror=switch $(if $(WERROR),-Werror)
SANITIZE = -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

GCC_PLUGINS := $(shell $(GCC) -print-file-name=plugin)
GCC_VERSION := $(shell $(GCC) -dumpfullversion)
GCC_MACHINE := $(shell $(GCC) -dumpmachine)
GCC_ID = $(GCC_MACHINE)-$(GCC_VERSION)

COMMON_FLAGS = -fPIC -fvisibility=hidden -I. -DNUMFUZZ_VERSION='"$(VERSION)"' $(WARNINGS) $(CPPFLAGS)
# Bounds are rounded outward by error-free transformations, which contraction would break.
C_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off $(COMMON_FLAGS) $(CFLAGS)
# The plugin does without libstdc++, which takes longer to load than most files take to check.
CXX_FLAGS = -fno-rtti -fno-exceptions -fno-threadsafe-statics -isystem $(GCC_PLUGINS)/include \
  -DNUMFUZZ_GCC='"$(GCC)"' $(COMMON_FLAGS) $(CXXFLAGS)
LIBS = -Wl,--as-needed -lmpfi -lmpfr -lgmp -ljansson -lm

# $(call sources,FOLDERS,SUFFIX): at any depth.
sources = $(sort $(shell find $1 -name '[!.]*$2'))
LIBRARY_SOURCES := $(call sources,analysis attributes,.c)
PLUGIN_SOURCES := $(call sources,plugin,.cc)
COMMAND_SOURCES := $(call sources,tools/report,.c)

PLUGIN = $(BUILD)/numfuzz.so
COMMAND = $(BUILD)/numfuzz-report
SANITIZED = $(BUILD)/sanitized

.PHONY: all sanitized demo lint clean help FORCE
all: $(PLUGIN) $(COMMAND)
sanitized: $(SANITIZED)/numfuzz.so $(SANITIZED)/numfuzz-report

# V=1 shows whole commands.
show = $(if $(V),,@echo '  $1 $@';) mkdir -p $(@D);

# $(call record,TEXT): the recipe of a file that is rewritten only when TEXT changes.
quote = '$(subst ','\'',$1)'
record = @mkdir -p $(@D); echo $(call quote,$1) | cmp -s - $@ || echo $(call quote,$1) >$@

# $(call variant,FOLDER,FLAGS): the rules for one build of everything. Only C++ sees GCC's
# headers, so only its objects are kept apart for each GCC.
define variant
$1/c.flags: FORCE
	$$(call record,$$(CC) $$(C_FLAGS) $2)
$1/$(GCC_ID)/cc.flags: FORCE
	@test -f '$(GCC_PLUGINS)/include/gcc-plugin.h' || \
	  { echo "$(GCC) has no plugin headers; run: make deps GCC=$(GCC)" >&2; exit 1; }
	$$(call record,$$(CXX) $$(CXX_FLAGS) $2)
$1/link.flags: FORCE
	$$(call record,$$(LDFLAGS) $(LIBRARY_SOURCES) $(PLUGIN_SOURCES) $(COMMAND_SOURCES))

$1/%.c.o: %.c $1/c.flags
	$$(call show,CC) $$(CC) $$(C_FLAGS) $$(SWITCHES) $2 -MMD -MP -c $$< -o $$@
$1/$(GCC_ID)/%.cc.o: %.cc $1/$(GCC_ID)/cc.flags
	$$(call show,CXX) $$(CXX) $$(CXX_FLAGS) $2 -MMD -MP -c $$< -o $$@
$1/analysis/%.c.o: SWITCHES = -Werror=switch-enum
$1/tools/report/html.c.o: tools/report/page.css tools/report/page.js

$1/libnumfuzz.a: $(LIBRARY_SOURCES:%=$1/%.o) $1/link.flags
	@rm -f $$@
	@$$(AR) qcs $$@ $$(filter %.o,$$^)
$1/$(GCC_ID)/numfuzz.so: $(PLUGIN_SOURCES:%=$1/$(GCC_ID)/%.o) $1/libnumfuzz.a
	$$(call show,LD) $$(CXX) -shared $2 $$(LDFLAGS) -o $$@ $$^ $$(LIBS)
$1/numfuzz.so: $1/$(GCC_ID)/numfuzz.so FORCE
	@cmp -s $$< $$@ || cp --remove-destination $$< $$@
$1/numfuzz-report: $(COMMAND_SOURCES:%=$1/%.o) $1/libnumfuzz.a
	$$(call show,LD) $$(CC) $2 $$(LDFLAGS) -o $$@ $$^ $$(LIBS)
endef

$(eval $(call variant,$(BUILD),))
$(eval $(call variant,$(SANITIZED),$$(SANITIZE)))

demo: all
	@tools/demo/run '$(GCC)' '$(PLUGIN)'

lint:
	@GCC='$(GCC)' .ci/lint

clean:
	rm -rf '$(BUILD)'

help:
	@cat tools/packaging/targets.txt

-include tools/packaging/install.mk
include $(wildcard testsuite/*/rules.mk)
-include $(shell find '$(BUILD)' -name '*.c.d' -o -name '*.cc.d' 2>/dev/null)

endif
