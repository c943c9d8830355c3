# Packages and installation. Each target installs the tools that it needs.

FYNE_VERSION := v1.7.4
FYNE := bin/tools/fyne-$(FYNE_VERSION)
APP_ID := org.plateau.Plateau
VERSION := $(shell sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
MINGW_CC := x86_64-w64-mingw32-gcc

# For everyone when run as root, and else for this user alone.
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
INSTALLED = $(DESTDIR)$(PREFIX)
DESKTOP_ENTRY = $(INSTALLED)/share/applications/$(APP_ID).desktop
ICON = $(PREFIX)/share/pixmaps/$(APP_ID).png

# Tells the desktop which program opens a .plateau file. With DESTDIR that is left to the packager.
register_type = [ -n "$(DESTDIR)" ] || { update-mime-database "$(PREFIX)/share/mime"; update-desktop-database "$(PREFIX)/share/applications"; } 2>/dev/null || true

# "fyne package" raises the build number in FyneApp.toml; this puts the file back.
fyne_package = cp FyneApp.toml bin/FyneApp.toml && trap 'mv bin/FyneApp.toml FyneApp.toml' EXIT && $(1) $(FYNE) package

.PHONY: package package-deb package-windows installer-windows package-macos install uninstall vet-windows

$(FYNE):
	GOBIN="$(CURDIR)/bin/tools" $(GO) install fyne.io/tools/cmd/fyne@$(FYNE_VERSION)
	mv bin/tools/fyne $@

package: build $(FYNE)
	@command -v xz >/dev/null || .ci/install-packages xz-utils
	$(call fyne_package,XZ_OPT=-2) --os linux --executable bin/plateau
	mkdir -p dist && .ci/package/tarball Plateau.tar.xz dist/Plateau.tar.xz

package-deb: build
	@.ci/install-packages dpkg-dev
	.ci/package/deb bin/plateau $(VERSION)

package-windows: $(FYNE)
	@command -v $(MINGW_CC) >/dev/null || .ci/install-packages gcc-mingw-w64-x86-64
	$(call fyne_package,CC=$(MINGW_CC) GOARCH=amd64) --os windows --release
	mkdir -p dist && mv Plateau.exe dist/

installer-windows: package-windows
	@command -v makensis >/dev/null || .ci/install-packages nsis
	makensis -V2 -DROOT="$(CURDIR)" -DVERSION=$(VERSION) .ci/package/installer.nsi

# Type-checks the packages that have code for Windows, with no C compiler for it.
vet-windows:
	GOOS=windows CGO_ENABLED=0 $(GO) vet -tags ci $$(find . -name '*_windows.go' -exec dirname {} + | sort -u)

# Only on a Mac.
package-macos: setup $(FYNE)
	$(call fyne_package) --os darwin --release
	mkdir -p dist && rm -rf dist/Plateau.app && mv Plateau.app dist/

# The desktop entry gets whole paths, since PREFIX may be on no search path.
install: build
	.ci/package/lay-out bin/plateau "$(INSTALLED)"
	sed -i -e 's|^Exec=plateau|Exec="$(PREFIX)/bin/plateau"|' -e 's|^Icon=.*|Icon=$(ICON)|' "$(DESKTOP_ENTRY)"
	@$(register_type)
	@echo "Installed $(PREFIX)/bin/plateau. Plateau is in the applications menu."

uninstall:
	rm -f "$(INSTALLED)/bin/plateau" "$(DESTDIR)$(ICON)" "$(DESKTOP_ENTRY)" "$(INSTALLED)/share/mime/packages/$(APP_ID).xml"
	[ -n "$(DESTDIR)" ] || .ci/package/remove-recovery
	@$(register_type)
