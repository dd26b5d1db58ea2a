@echo off
rem Runs Hilger from its unpacked archive. The search leaves out the current folder.
setlocal
set "HILGER_JAVA="
for %%J in (java.exe) do set "HILGER_JAVA=%%~$PATH:J"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "HILGER_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined HILGER_JAVA (
  echo hilger: Java 17 or newer is needed: install a JDK such as Temurin 17. 1>&2
  exit /b 2
)
rem The same options as in java.sh.
set "HILGER_TUNING=-XX:TieredStopAtLevel=1"
if "%~1"=="lsp" set "HILGER_TUNING=-XX:TieredStopAtLevel=1 -Xms64m"
if "%~1"=="simulate" set "HILGER_TUNING="
if "%~1"=="sweep" set "HILGER_TUNING="
rem Hilger writes UTF-8, so the console is switched to that for the run.
for /f "tokens=2 delims=:." %%P in ('"%SystemRoot%\System32\chcp.com"') do set "HILGER_PAGE=%%P"
"%SystemRoot%\System32\chcp.com" 65001 <nul >nul
"%HILGER_JAVA%" -Xlog:disable -Xlog:all=error:stderr -XX:+UseSerialGC %HILGER_TUNING% -jar "%~dp0lib\hilger.jar" %*
set "HILGER_STATUS=%ERRORLEVEL%"
"%SystemRoot%\System32\chcp.com" %HILGER_PAGE% <nul >nul
exit /b %HILGER_STATUS%
