version: "2"

run:
  timeout: 20m

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - gocyclo
    - intrange
    - makezero
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign
    - whitespace

  settings:
    # Imports run one way: views and app/cli -> app -> app/report -> app/document,
    # app/cohort and app/table -> plotting -> stats.
    depguard:
      rules:
        only-views-use-fyne:
          files: ["$all", "!**/views/**"]
          deny:
            - { pkg: fyne.io, desc: all Fyne code is in views }
        only-main-uses-views:
          files: ["**/app/**", "**/plotting/**", "**/stats/**", "**/assets/**"]
          deny:
            - { pkg: plateau/views, desc: nothing but main depends on the window }
        pages-stand-alone:
          files: ["**/views/internal/**"]
          deny:
            - { pkg: plateau/views$, desc: a page sees the shell only through page.Shell }
            - { pkg: plateau/views/internal/start, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/published, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/data, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/explore, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/models, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/results, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/predict, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/simulate, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/distributions, desc: only the shell imports a page }
            - { pkg: plateau/views/internal/glossary, desc: only the shell imports a page }
        only-main-uses-cli:
          files: ["**/app/**", "**/views/**", "!**/app/cli/**"]
          deny:
            - { pkg: plateau/app/cli, desc: nothing but main depends on the command line }
        parts-of-app:
          files: ["**/app/*/**", "!**/app/cli/**", "!$test"]
          deny:
            - { pkg: plateau/app$, desc: app is built from these packages }
        below-report:
          files: ["**/app/document/**", "**/app/cohort/**", "**/app/table/**"]
          deny:
            - { pkg: plateau/app/report, desc: report is built from these packages }
        # Every fit takes a context, so a chapter that has none cannot fit.
        chapters-only-word:
          files: ["**/app/report/internal/**", "!$test"]
          deny:
            - { pkg: context, desc: "a chapter words the values that it is given; slow work belongs in app/internal/analysis" }
            - { pkg: plateau/internal/parallel, desc: "a chapter words the values that it is given; slow work belongs in app/internal/analysis" }
        analysis-sees-no-chapter:
          files: ["**/app/internal/analysis/**", "!$test"]
          deny:
            - { pkg: plateau/app/report, desc: the report is worded from the analysis }
        plotting:
          files: ["**/plotting/**"]
          deny:
            - { pkg: plateau/app, desc: plotting is below app }
        stats:
          files: ["**/stats/**"]
          deny:
            - { pkg: plateau/app, desc: stats is numbers in and numbers out }
            - { pkg: plateau/plotting, desc: stats is numbers in and numbers out }
            - { pkg: gonum.org/v1/plot, desc: stats is numbers in and numbers out }
        helpers-import-nothing-of-ours:
          files: ["${base-path}/internal/**", "!$test"]
          deny:
            - { pkg: plateau, desc: anything that needs another layer belongs in one }
        behind-cure:
          files: ["**/stats/internal/**", "!$test"]
          deny:
            - { pkg: plateau/stats/cure, desc: cure is built from these packages }
        search-sees-no-model:
          files: ["**/stats/internal/search/**", "**/stats/internal/newton/**"]
          list-mode: strict
          allow: [$gostd, gonum.org/v1/gonum, plateau/internal/numeric, plateau/internal/parallel, plateau/stats/internal/newton]
        below-the-search:
          files: ["**/stats/internal/design/**", "**/stats/internal/likelihood/**"]
          deny:
            - { pkg: plateau/stats/internal/search, desc: a likelihood knows nothing of how it is maximised }
            - { pkg: plateau/stats/internal/problem, desc: a likelihood knows nothing of how it is maximised }
            - { pkg: plateau/stats/internal/infer, desc: a likelihood knows nothing of how it is maximised }
        stats-opens-no-files:
          files: ["**/stats/**", "!$test"]
          deny:
            - { pkg: os$, desc: stats is numbers in and numbers out }
        no-network:
          files: ["$all"]
          deny:
            - { pkg: net/http, desc: patient data never leave the machine }
    gocyclo:
      min-complexity: 25
    misspell:
      mode: restricted # Comments only: identifiers follow the libraries' spelling.
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - name: file-length-limit
          arguments: [{ max: 400 }]

  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
