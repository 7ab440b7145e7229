<?xml version="1.0" encoding="utf-8"?>
<Suppressions>
  <!--
    These two return IActionResult in dba7ba8 and a Task of it in 289906e. C# cannot have both forms,
    so they keep the later one. docs/upgrading.md tells callers what to change.
  -->
  <Suppression>
    <DiagnosticId>CP0002</DiagnosticId>
    <Target>M:WebApp.Accounts.ConfirmationController.Resend(WebApp.Accounts.EmailForm)</Target>
    <Left>dba7ba8/WebApp.dll</Left>
    <Right>src/WebApp/bin/Debug/net10.0/WebApp.dll</Right>
  </Suppression>
  <Suppression>
    <DiagnosticId>CP0002</DiagnosticId>
    <Target>M:WebApp.Accounts.PasswordResetController.Forgot(WebApp.Accounts.EmailForm)</Target>
    <Left>dba7ba8/WebApp.dll</Left>
    <Right>src/WebApp/bin/Debug/net10.0/WebApp.dll</Right>
  </Suppression>
</Suppressions>
