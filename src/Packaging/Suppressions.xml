<?xml version="1.0" encoding="utf-8"?>
<Suppressions>
  <!-- See Portability/Modern/TypeForwards.cs. -->
  <Suppression>
    <DiagnosticId>CP0001</DiagnosticId>
    <Target>T:System.Runtime.CompilerServices.IsExternalInit</Target>
  </Suppression>
</Suppressions>
