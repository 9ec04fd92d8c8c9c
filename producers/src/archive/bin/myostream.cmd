@echo off
rem Starts the clinic's myostream command on Windows. JAVA_HOME and JAVA_OPTS are honoured.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo Java was not found. Install Java 17 or later, and put it on the PATH or in JAVA_HOME. 1>&2
  exit /b 1
)
"%JAVA%" -XX:+UseSerialGC %JAVA_OPTS% -cp "%~dp0..\lib\*" org.myostream.producers.command.ClinicMain %*
exit /b %ERRORLEVEL%
