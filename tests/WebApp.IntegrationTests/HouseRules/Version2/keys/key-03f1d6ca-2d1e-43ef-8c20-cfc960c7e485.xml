<?xml version="1.0" encoding="utf-8"?>
<key id="03f1d6ca-2d1e-43ef-8c20-cfc960c7e485" version="1">
  <creationDate>2026-12-25T09:04:03.9973859Z</creationDate>
  <activationDate>2026-12-25T09:04:03.9973859Z</activationDate>
  <expirationDate>2027-03-25T09:04:03.9973859Z</expirationDate>
  <descriptor deserializerType="Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel.AuthenticatedEncryptorDescriptorDeserializer, Microsoft.AspNetCore.DataProtection, Version=10.0.0.0, Culture=neutral, PublicKeyToken=adb9793829ddae60">
    <descriptor>
      <encryption algorithm="AES_256_CBC" />
      <validation algorithm="HMACSHA256" />
      <masterKey p4:requiresEncryption="true" xmlns:p4="http://schemas.asp.net/2015/03/dataProtection">
        <!-- Warning: the key below is in an unencrypted form. -->
        <value>KdXlBmO6GWaa+tASOBDdj81jWTCxv4Krx8yYjyeinXKxNduWwO+SHSGCD+TAdBmdnA9hOVpQUc5KG7c0DExSYw==</value>
      </masterKey>
    </descriptor>
  </descriptor>
</key>