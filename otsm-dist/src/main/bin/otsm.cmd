@echo off
rem Runs OTSM from the jars in ..\lib. JAVA_HOME chooses the Java, and JAVA_OPTS passes it options such as -Xmx8g.
setlocal
set "OTSM_JAVA=java"
if defined JAVA_HOME set "OTSM_JAVA=%JAVA_HOME%\bin\java.exe"
"%OTSM_JAVA%" -XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\lib\*" org.otsm.cli.Main %*
exit /b %ERRORLEVEL%
