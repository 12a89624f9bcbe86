@echo off
rem This file is in code page 850. It has no blocks in brackets, which a path's bracket would end.
chcp 850 >nul
title Scopenote
if not exist "%~dp0python\python.exe" goto in_zip
{# On standard error, so that the address is the first line of standard output. #}
call :starting 1>&2
"%~dp0python\python.exe" -m renderer app %*
if "%errorlevel%"=="0" exit /b 0
if "%errorlevel%"=="130" exit /b 130
{{ failed | echoed }}
goto wait

:in_zip
{{ in_zip | echoed }}

:wait
echo.
pause
exit /b 1

:starting
{{ starting | echoed }}
echo.
goto :eof
