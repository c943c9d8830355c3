# Packages and installation. Each target installs the tools that it needs.

FYNE_VERSION := v1.7.4
FYNE := bin/tools/fyne-$(FYNE_VERSION)
APP_ID := org.plateau.Plateau
MINGW_CC := x86_64-w64-mingw32-gcc

# For everyone when run as root, and else for this user alone.
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
DESKTOP_ENTRY = $(DESTDIR)$(PREFIX)/share/applications/$(APP_ID).desktop
ICON = $(PREFIX)/share/pixmaps/$(APP_ID).png

# "fyne package" raises the build number in FyneApp.toml; this puts the file back.
fyne_package = cp FyneApp.toml bin/FyneApp.toml && trap 'mv bin/FyneApp.toml FyneApp.toml' EXIT && $(1) $(FYNE) package

.PHONY: package package-windows package-macos install uninstall

$(FYNE):
	GOBIN="$(CURDIR)/bin/tools" $(GO) install fyne.io/tools/cmd/fyne@$(FYNE_VERSION)
	mv bin/tools/fyne $@

package: build $(FYNE)
	@command -v xz >/dev/null || .ci/install-packages xz-utils
	$(call fyne_package,XZ_OPT=-2) --os linux --executable bin/plateau
	mkdir -p dist && mv Plateau.tar.xz dist/

package-windows: $(FYNE)
	@command -v $(MINGW_CC) >/dev/null || .ci/install-packages gcc-mingw-w64-x86-64
	$(call fyne_package,CC=$(MINGW_CC) GOARCH=amd64) --os windows --release
	mkdir -p dist && mv Plateau.exe dist/

# Only on a Mac.
package-macos: setup $(FYNE)
	$(call fyne_package) --os darwin --release
	mkdir -p dist && rm -rf dist/Plateau.app && mv Plateau.app dist/

# The desktop entry gets whole paths, since PREFIX may be on no search path.
install: package
	rm -rf bin/unpacked && mkdir bin/unpacked && tar -xJf dist/Plateau.tar.xz -C bin/unpacked
	install -Dm755 bin/plateau "$(DESTDIR)$(PREFIX)/bin/plateau"
	install -Dm644 assets/icon.png "$(DESTDIR)$(ICON)"
	install -Dm644 "$$(find bin/unpacked -name '*.desktop')" "$(DESKTOP_ENTRY)"
	sed -i -e 's|^Exec=plateau|Exec="$(PREFIX)/bin/plateau"|' -e 's|^Icon=.*|Icon=$(ICON)|' "$(DESKTOP_ENTRY)"
	rm -rf bin/unpacked
	@echo "Installed $(PREFIX)/bin/plateau. Plateau is in the applications menu."

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/plateau" "$(DESTDIR)$(ICON)" "$(DESKTOP_ENTRY)"
