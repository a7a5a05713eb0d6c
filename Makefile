# make            the two programs, in build/
# make demo       the campaign against the reference gateway
# make test       the Check suites
# make interop    against SIPp, Kamailio and Yate, and through osmo-stp on SCTP in user-mode Linux
# make fuzz       libFuzzer on our parsers: briefly, or for FUZZ_SECONDS each
# make bench      the figures of docs/speed.md
# make install    into PREFIX (/usr/local), below DESTDIR;  make deb  builds a package in build/
# make lint       clang-format and clang-tidy;  make format  mends the layout
# make docs       the reference pages that the programs write
# SANITIZE=1      any of these under ASan and UBSan, in build/sanitize/
# WERROR=1        a warning stops the build, as in CI

PACKAGES = talloc jansson libxml-2.0 spandsp sofia-sip-ua openssl zlib libzip libpcap
PACKAGES += libosmo-sigtran libosmo-netif libosmovty libosmocore

CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
BUILD = build
ifdef SANITIZE
BUILD = build/sanitize
SANITIZERS = -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
endif
ifdef FUZZ
CC = clang
BUILD = build/fuzz
SANITIZERS = -O1 -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all -fno-omit-frame-pointer
endif

WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wno-format-nonliteral
ifdef WERROR
WARNINGS += -Werror
endif
# Hidden, or a function of ours would silently replace a library's own of the same name.
LANGUAGE = -std=gnu11 -D_GNU_SOURCE -I. -fvisibility=hidden
# These ask pkg-config when first used, which is after the packages are installed.
LIBRARY_FLAGS = $(eval LIBRARY_FLAGS := $$(patsubst -I%,-isystem %,$$(shell pkg-config --cflags $(PACKAGES))))$(LIBRARY_FLAGS)
LIBRARIES = $(shell pkg-config --libs $(PACKAGES)) -ldl -lm -lsctp
# The libraries call our stand-ins, and loaded suites what the headers for cases make visible.
LIBRARIES += -rdynamic

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

COMMON = $(call sources,base codecs pixit link)
TESTER = $(call sources,framework reports tp)
GATEWAY = $(call sources,gateway)
TESTS = $(call sources,tests)
FUZZER = $(filter-out %_test.c,$(call sources,tests/fuzz framework/monitors framework/inspect)) reports/formats/markup.c
SOURCES = $(COMMON) $(TESTER) $(GATEWAY) $(TESTS)
EXAMPLES = $(call sources,docs)
HEADERS = $(shell find base codecs pixit link framework reports tp gateway tests -name '*.h')
PARALLEL = $(if $(findstring -j,$(MAKEFLAGS)),,-j$(shell nproc))

.PHONY: all programs sigtran-version test-programs demo test interop fuzz bench install deb lint tidy format docs clean

all:
	@ci/install-packages build
	@$(MAKE) --no-print-directory $(PARALLEL) programs

programs: $(BUILD)/mgcftest $(BUILD)/mgcftest-gateway $(BUILD)/profiles
	@:

# link/m3ua/ stands in for functions that the library calls, and those change from version to version.
sigtran-version:
	@case $$(pkg-config --modversion libosmo-sigtran) in 1.6.* | 2.1.*) ;; *) \
		echo "mgcftest needs libosmo-sigtran 1.6 or 2.1, as in Debian 12 and 13" >&2; exit 1 ;; esac

$(call objects,$(call sources,link)): | sigtran-version
$(BUILD)/obj/link/m3ua/%.o $(BUILD)/tidy/link/m3ua/%.ok: LANGUAGE += \
	-DSIGTRAN_MAJOR=$(firstword $(subst ., ,$(shell pkg-config --modversion libosmo-sigtran)))

test-programs: programs $(BUILD)/mgcftest-tests
	@:

demo: all
	$(BUILD)/mgcftest run --reference --out results

test:
	@ci/install-packages build test
	@$(MAKE) --no-print-directory $(PARALLEL) test-programs
	$(BUILD)/mgcftest-tests

interop: all
	@ci/install-packages interop
	ci/interop $(BUILD)

fuzz:
	@ci/install-packages build fuzz
	@$(MAKE) --no-print-directory $(PARALLEL) FUZZ=1 build/fuzz/mgcftest-fuzz
	ci/fuzz build/fuzz $(FUZZ_SECONDS)

lint:
	@ci/install-packages build test lint
	@clang-format --dry-run --Werror $(EXAMPLES) $(SOURCES) $(HEADERS)
	@$(MAKE) --no-print-directory $(PARALLEL) tidy

tidy: $(patsubst %.c,$(BUILD)/tidy/%.ok,$(SOURCES) $(EXAMPLES))

format:
	@clang-format -i $(EXAMPLES) $(SOURCES) $(HEADERS)

install: all
	packaging/install $(BUILD) "$(DESTDIR)$(PREFIX)"

deb: all
	@ci/install-packages package
	packaging/deb $(BUILD)

bench: all
	@ci/install-packages bench
	python3 ci/bench $(BUILD) $(FIGURES)

docs: all
	ci/write-reference $(BUILD) docs/reference

clean:
	rm -rf build

$(BUILD)/mgcftest: $(call objects,$(COMMON) $(TESTER))
$(BUILD)/mgcftest-gateway: $(call objects,$(COMMON) $(GATEWAY))
$(BUILD)/mgcftest-tests: $(call objects,$(COMMON) $(filter-out %/main.c,$(TESTER)) $(filter-out %/entry.c,$(TESTS)))
$(BUILD)/mgcftest $(BUILD)/mgcftest-tests: $(BUILD)/obj/table_texts.o
$(BUILD)/mgcftest-tests: LIBRARIES += $(shell pkg-config --libs check)

$(BUILD)/mgcftest-fuzz: $(call objects,$(COMMON) $(FUZZER))
$(BUILD)/mgcftest-fuzz: LIBRARIES += -fsanitize=fuzzer

$(BUILD)/mgcftest $(BUILD)/mgcftest-gateway $(BUILD)/mgcftest-tests $(BUILD)/mgcftest-fuzz:
	@echo "  LD   $@"
	@$(CC) $(CFLAGS) $(SANITIZERS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

# The pages are embedded, which the compiler's list of dependencies leaves out.
$(call objects,$(call sources,reports/formats framework/inspect)): $(wildcard reports/html/*)

$(BUILD)/obj/table_texts.o: tp/row-values.awk framework/campaign/row_values.h $(sort $(shell find tp -name '*.[ch]'))
	@echo "  CC   $@"
	@mkdir -p $(@D)
	@awk -f $< $(filter tp/%.c tp/%.h,$^) >$(@:.o=.c)
	@$(CC) $(LANGUAGE) $(LIBRARY_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $(@:.o=.c)

$(BUILD)/profiles:
	@mkdir -p $(@D)
	@ln -sfnr gateway/profiles $@

$(BUILD)/obj/%.o: %.c
	@echo "  CC   $<"
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(LIBRARY_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS) -MMD -MP -c -o $@ $<

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(HEADERS)
	@echo "  TIDY $<"
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(LIBRARY_FLAGS) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@mv $@.log $@

-include $(patsubst %.o,%.d,$(call objects,$(SOURCES)))
