# Installs the server or an agent as a Windows service. Run it as an administrator:
#   .\install-windows-service.ps1 -Name WalkwayServer -Walkway C:\Walkway\walkway.exe -Arguments 'serve --config C:\Walkway\server.json'
# The service runs as the account that you give, which must be the one that ran 'walkway init': nobody else can read its files.
# That account needs the right "Log on as a service".
param(
    [Parameter(Mandatory)] [string] $Name,
    [Parameter(Mandatory)] [string] $Walkway,
    [Parameter(Mandatory)] [string] $Arguments,
    [pscredential] $Account = (Get-Credential -Message 'The account that runs the service')
)

$ErrorActionPreference = 'Stop'
New-Service -Name $Name -BinaryPathName "`"$(Resolve-Path $Walkway)`" $Arguments" -Credential $Account -StartupType Automatic | Out-Null
sc.exe failure $Name reset= 3600 actions= restart/1000 | Out-Null
Start-Service $Name
