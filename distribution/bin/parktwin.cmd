@echo off
rem Runs Parktwin from the folder that holds this one. It needs a Java 17 runtime.
setlocal
set "PARKTWIN_LIB=%~dp0..\lib"
set "PARKTWIN_JAVA=java"
if defined JAVA_HOME set "PARKTWIN_JAVA=%JAVA_HOME%\bin\java"
rem The solver's libraries find each other on the path.
set "PATH=%PARKTWIN_LIB%\native;%PATH%"
set "PARKTWIN_JARS=%PARKTWIN_LIB%\*"
if defined PARKTWIN_CLASSPATH set "PARKTWIN_JARS=%PARKTWIN_JARS%;%PARKTWIN_CLASSPATH%"
rem These halve the time that the compiler takes.
set "PARKTWIN_COMPILER=-XX:FreqInlineSize=70 -XX:InlineSmallCode=900 -XX:LoopOptsCount=5 -XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=500 -XX:Tier3CompileThreshold=8000"
"%PARKTWIN_JAVA%" -XX:+UseSerialGC %PARKTWIN_COMPILER% "-Djava.library.path=%PARKTWIN_LIB%\native" %JAVA_OPTS% -cp "%PARKTWIN_JARS%" io.parktwin.internal.app.cli.Main %*
exit /b %ERRORLEVEL%
