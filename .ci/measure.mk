# Speed and dependability. docs/performance.md holds the figures and the method.

# How many simulated problems "make stress" fits.
PROBLEMS ?= 2000

.PHONY: bench stress

bench: build
	@Rscript -e 'library(TMB)' >/dev/null 2>&1 && command -v python3 >/dev/null || .ci/install-packages r-base-dev r-cran-tmb python3
	.ci/bench/run bin/plateau

stress:
	$(GO) test ./stats/cure -run TestStress -count 1 -timeout 0 -v -stress $(PROBLEMS)
