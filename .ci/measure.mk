# Speed and dependability. docs/performance.md holds the figures and the method.

# How many simulated problems "make stress" fits.
PROBLEMS ?= 2000

# The commit that "make bench" measures against.
RELEASE := e31ec77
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
	$(GO) test ./stats/cure -run TestStress -count 1 -timeout 0 -v -stress $(PROBLEMS)
