# Speed and dependability. docs/performance.md holds the figures and the method.

# How many simulated problems "make stress" fits, and the seed of the first.
PROBLEMS ?= 2000
FIRST ?= 0

# The release that "make bench" builds from the history and measures against.
RELEASE := a92d643
RELEASED := bin/tools/plateau-$(RELEASE)

.PHONY: bench stress

bench: build $(RELEASED)
	@Rscript -e 'library(TMB)' >/dev/null 2>&1 && command -v python3 >/dev/null || .ci/install-packages r-base-dev r-cran-tmb python3
	.ci/bench/run bin/plateau $(RELEASED) $(PARTS)
	$(GO) test ./stats/cure -run '^$$' -bench KindsOfRow

$(RELEASED):
	rm -rf $@.source && mkdir -p $@.source && git archive $(RELEASE) | tar -x -C $@.source
	cd $@.source && $(GO) build -o "$(CURDIR)/$@" .
	rm -rf $@.source

stress:
	$(GO) test ./stats/cure -run TestStress -count 1 -timeout 0 -v -stress $(PROBLEMS) -stress.first $(FIRST)
