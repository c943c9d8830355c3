GO ?= go
export GO

LINT_VERSION := v2.15.0
LINT := bin/tools/golangci-lint-$(LINT_VERSION)
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := bin/tools/apidiff-$(APIDIFF_VERSION)

.PHONY: setup build run test race lint api record-release smoke screenshots

# On Debian, installs the compiler and headers that are missing; elsewhere, names them.
setup:
	@.ci/setup

build: setup
	$(GO) build -o bin/plateau .

# make run FILE=study.xlsx opens a data or project file.
run: build
	bin/plateau $(if $(FILE),"$(FILE)")

test: setup
	$(GO) test ./...

# The first run rebuilds Fyne for the race detector, which takes minutes.
race: setup
	$(GO) test -race -timeout 30m ./views/... ./app/...

lint: setup $(LINT)
	@untidy=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .); [ -z "$$untidy" ] || { echo "Run gofmt on: $$untidy"; exit 1; }
	$(GO) vet ./...
	$(LINT) run

$(LINT):
	GOBIN="$(CURDIR)/bin/tools" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/tools/golangci-lint $@

# Fails on an incompatible change to an exported Go name.
api: setup $(APIDIFF)
	.ci/check-api $(APIDIFF)

# At a release, makes its Go names, flags and JSON keys the promise.
record-release: api build
	$(APIDIFF) -m -w .ci/released.api plateau
	$(GO) test ./app/cli -run TestNothingReleasedIsLost -release "$(CURDIR)/bin/plateau"

$(APIDIFF):
	GOBIN="$(CURDIR)/bin/tools" $(GO) install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	mv bin/tools/apidiff $@

# Drives the real window through the melanoma example; needs Xvfb, xdotool and unzip.
smoke: build
	.ci/smoke bin/plateau

# Retakes docs/images in the real window.
screenshots: build
	.ci/screenshots bin/plateau

include .ci/measure.mk
include .ci/package.mk
