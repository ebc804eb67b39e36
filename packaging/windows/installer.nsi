; Installs for the current user, without an administrator. packaging/build-windows gives VERSION, FILES, REMOVE and OUTPUT.
; 64 bits where NSIS has that, as in Debian, so that the trial needs no 32-bit Wine.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
    Target amd64-unicode
!else
    Unicode true
!endif
ManifestDPIAware true
RequestExecutionLevel user
; The dictionary spans both forms of the program, which are nearly the same bytes.
SetCompressor /SOLID lzma
SetCompressorDictSize 64
!include MUI2.nsh
!include FileFunc.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Leitmotif"
!define FILE_TYPE "Leitmotif.Workspace"

Name "Leitmotif"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Leitmotif"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
BrandingText "Leitmotif ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey "ProductName" "Leitmotif"
VIAddVersionKey "FileDescription" "Leitmotif Setup"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "LegalCopyright" "MIT or Apache-2.0"

!define MUI_ICON "leitmotif.ico"
!define MUI_UNICON "leitmotif.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\leitmotif.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; A running program can be neither replaced nor removed.
!macro RequireClosed FILE
    ${Do}
        ${IfNotThen} ${FileExists} "$INSTDIR\${FILE}" ${|} ${Break} ${|}
        ClearErrors
        FileOpen $0 "$INSTDIR\${FILE}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Leitmotif is running. Close it, and try again." /SD IDCANCEL IDRETRY +2
        Abort
    ${Loop}
!macroend

Section
    !insertmacro RequireClosed leitmotif.exe
    !insertmacro RequireClosed leitmotif.com
    SetOutPath "$INSTDIR"
    File /r "${FILES}\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Leitmotif.lnk" "$INSTDIR\leitmotif.exe"

    WriteRegStr HKCU "Software\Classes\.leitmotif" "" "${FILE_TYPE}"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "Leitmotif workspace"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\leitmotif.exe,0"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\leitmotif.exe" "%1"'
    ${RefreshShellIcons}

    WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "Leitmotif"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\leitmotif.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "Publisher" "The Leitmotif project"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

; Preferences and autosaves stay.
Section "Uninstall"
    !insertmacro RequireClosed leitmotif.exe
    !insertmacro RequireClosed leitmotif.com
    !include "${REMOVE}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Leitmotif.lnk"
    ReadRegStr $0 HKCU "Software\Classes\.leitmotif" ""
    ${If} $0 == "${FILE_TYPE}"
        DeleteRegKey HKCU "Software\Classes\.leitmotif"
    ${EndIf}
    DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    ${RefreshShellIcons}
SectionEnd
