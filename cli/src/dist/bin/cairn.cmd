@echo off
rem Starts Cairn on the Java of JAVA_HOME, or else of PATH. CAIRN_OPTS holds further JVM options.
setlocal
set "CAIRN_JAVA=java"
if defined JAVA_HOME set "CAIRN_JAVA=%JAVA_HOME%\bin\java.exe"
"%CAIRN_JAVA%" -XX:MaxRAMPercentage=70 -XX:-UsePerfData %CAIRN_OPTS% -cp "%~dp0..\lib\cairn-cli.jar" dev.cairn.cli.Main %*
exit /b %ERRORLEVEL%
