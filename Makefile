GO ?= go

.PHONY: build run test

build:
	$(GO) build -o bin/plateau .

run: build
	bin/plateau $(FILE)

test:
	$(GO) test ./...
