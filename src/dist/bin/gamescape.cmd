@echo off
rem Runs an installed Gamescape on Windows. For Spark, use spark-submit.
setlocal
set "OPT_OUT_TRACKING=true"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set HEAP="@%~dp0heap.options"
if defined JAVA_OPTS if not "%JAVA_OPTS:-Xmx=%"=="%JAVA_OPTS%" set HEAP=
"%JAVA%" "@%~dp0java.options" "@%~dp0few-cores.options" %HEAP% %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.gamescape.cli.Main %*
exit /b %ERRORLEVEL%
