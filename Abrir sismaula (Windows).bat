@echo off
rem Plain ASCII and no labels, so that neither the code page nor the line endings matter.
setlocal
title sismaula
if not exist "%~dp0launchers\start.py" (
  echo Primero extraiga la carpeta: haga clic derecho en el archivo .zip y elija "Extraer todo".
  echo Luego abra este archivo desde la carpeta nueva.
  echo.
  echo Extract the .zip first, then open this file from the new folder.
  pause
  exit /b 2
)
set "FOUND="
set "RECENT=import sys; sys.exit(sys.version_info < (3, 11))"
call py -3 -c "%RECENT%" >nul 2>nul && set "FOUND=py -3"
if not defined FOUND call python -c "%RECENT%" >nul 2>nul && set "FOUND=python"
if not defined FOUND (
  echo Falta Python 3.11 o posterior, que es gratuito. Puede bajarlo de https://www.python.org/downloads/
  echo Al instalarlo, marque "Add python.exe to PATH". Luego abra de nuevo este archivo.
  echo.
  echo Python 3.11 or later is missing. Get it from that address, then open this file again.
  pause
  exit /b 2
)
%FOUND% "%~dp0launchers\start.py" %*
if errorlevel 1 pause
