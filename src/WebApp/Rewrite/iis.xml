<?xml version="1.0" encoding="utf-8"?>
<!-- IIS URL Rewrite rules, as they stand in a web.config. Rewrite:IisFile names another file. -->
<rewrite>
  <rules>
    <rule name="Old home page" stopProcessing="true">
      <match url="^default\.aspx$" />
      <action type="Redirect" url="/" redirectType="Permanent" />
    </rule>
    <rule name="Old article pages" stopProcessing="true">
      <match url="^posts/([a-z0-9-]+)\.aspx$" />
      <action type="Redirect" url="/en/articles/{R:1}" redirectType="Permanent" />
    </rule>
  </rules>
</rewrite>
