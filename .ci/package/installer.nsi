; Installs Plateau for one user, so it needs no administrator. ROOT is the checkout.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor lzma
Name "Plateau"
OutFile "${ROOT}/dist/Plateau-${VERSION}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\Plateau"

!define CLASSES "Software\Classes"
!define TYPE "Plateau.Project"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Plateau"
!define TELL_EXPLORER "System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'"
InstallDirRegKey HKCU "${LISTING}" InstallLocation

!include MUI2.nsh
!define MUI_FINISHPAGE_RUN "$INSTDIR\Plateau.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
	SetOutPath "$INSTDIR"
	File "${ROOT}/dist/Plateau.exe"
	File /oname=LICENSE.txt "${ROOT}/LICENSE"
	File "${ROOT}/assets/NOTICES.txt"
	WriteUninstaller "$INSTDIR\Uninstall.exe"
	CreateShortcut "$SMPROGRAMS\Plateau.lnk" "$INSTDIR\Plateau.exe"

	WriteRegStr HKCU "${CLASSES}\.plateau" "" "${TYPE}"
	WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "Plateau project"
	WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" "$INSTDIR\Plateau.exe,0"
	WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"$INSTDIR\Plateau.exe" "%1"'
	${TELL_EXPLORER}

	WriteRegStr HKCU "${LISTING}" DisplayName "Plateau"
	WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
	WriteRegStr HKCU "${LISTING}" DisplayIcon "$INSTDIR\Plateau.exe"
	WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
	WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\Uninstall.exe"'
	WriteRegDWORD HKCU "${LISTING}" NoModify 1
	WriteRegDWORD HKCU "${LISTING}" NoRepair 1
SectionEnd

; Removes only what Plateau wrote, since the user may have saved work in its folders.
; Work that was kept for recovery goes too, as it can hold patients' data.
Section Uninstall
	RMDir /r "$LOCALAPPDATA\plateau\unsaved"
	Delete "$LOCALAPPDATA\plateau\plateau.log"
	RMDir "$LOCALAPPDATA\plateau"
	Delete "$INSTDIR\Plateau.exe"
	Delete "$INSTDIR\LICENSE.txt"
	Delete "$INSTDIR\NOTICES.txt"
	Delete "$INSTDIR\Uninstall.exe"
	RMDir "$INSTDIR"
	Delete "$SMPROGRAMS\Plateau.lnk"
	DeleteRegKey HKCU "${CLASSES}\.plateau"
	DeleteRegKey HKCU "${CLASSES}\${TYPE}"
	DeleteRegKey HKCU "${LISTING}"
	${TELL_EXPLORER}
SectionEnd
