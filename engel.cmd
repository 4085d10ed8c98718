@echo off
rem Runs Engel from an unpacked archive, or from a checkout, which it builds first if it has not been built.
setlocal
set "JAR=%~dp0engel.jar"
if not exist "%JAR%" set "JAR=%~dp0cli\target\engel.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%JAR%" goto options
echo Building Engel. The first build downloads its libraries and can take a few minutes. 1>&2
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -f "%~dp0pom.xml" -pl cli -am package 1>&2
if errorlevel 1 exit /b 2

:options
rem Java's optimising compiler pays off only in a long job.
set "COMPILER=-XX:TieredStopAtLevel=1"
:argument
if "%~1"=="" goto run
if "%~1"=="--bootstrap" set "COMPILER=-XX:+TieredCompilation"
if "%~1"=="serve" set "COMPILER=-XX:+TieredCompilation"
if "%~1"=="--draws" set "COMPILER=-XX:+TieredCompilation"
shift
goto argument

:run
"%JAVA%" -XX:+UseSerialGC -Xmn32m %COMPILER% %JAVA_OPTS% -jar "%JAR%" %*
if not errorlevel 9009 exit /b %ERRORLEVEL%
echo engel: cannot find Java. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 2
