@echo off
"%~dp0..\python\python.exe" -m renderer %*
exit /b %errorlevel%
