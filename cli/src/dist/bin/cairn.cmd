@echo off
rem Starts Cairn on the Java of JAVA_HOME, or else of PATH. CAIRN_OPTS holds further JVM options.
rem Paths and arguments may hold exclamation marks, which delayed expansion would drop.
setlocal EnableExtensions DisableDelayedExpansion

call :find_lib
if defined JAVA_HOME (call :java_of_home) else (call :java_of_path)
if not defined CAIRN_JAVA goto no_java
if not exist "%CAIRN_JAVA%" goto no_java

rem The Unix script's options for the heap. Those of the user may hold quotes, which this copy drops.
setlocal EnableDelayedExpansion
set "CHOSEN=- !CAIRN_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
endlocal & set "CHOSEN=%CHOSEN:"=%"
set "OPTIONS=-XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -XX:-UsePerfData -Xlog:disable"
if "%CHOSEN:+Use=%"=="%CHOSEN%" set "OPTIONS=%OPTIONS% -XX:+UseSerialGC -XX:PretenureSizeThreshold=4m"
set "REST=%CHOSEN:-Xmx=%"
if "%REST:MaxRAM=%"=="%CHOSEN%" set "OPTIONS=%OPTIONS% -XX:MaxRAMPercentage=70 -XX:+UseCompressedOops"

"%CAIRN_JAVA%" %OPTIONS% -Dcairn.vectorApi=load %CAIRN_OPTS% -jar "%CAIRN_LIB%\cairn-cli.jar" %*
exit /b %ERRORLEVEL%

:no_java
>&2 echo cairn: found no Java; install JDK 17 or later, or correct JAVA_HOME
exit /b 2

rem Outside a subroutine, a script that was found on PATH by a quoted name gets the wrong directory.
:find_lib
set "CAIRN_LIB=%~dp0..\lib"
exit /b

rem People often put quotes in the value.
:java_of_home
set "CAIRN_JAVA=%JAVA_HOME:"=%"
set "CAIRN_JAVA=%CAIRN_JAVA%\bin\java.exe"
exit /b

rem A bare java would be looked for in the current directory first.
:java_of_path
for %%J in (java.exe) do set "CAIRN_JAVA=%%~$PATH:J"
exit /b
