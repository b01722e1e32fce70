float f; bool b; var n; float parts[2];
func half(float x, bool keep) { if keep { return x; } return x / 2; }
f = 2.75; toint(f); f++;
print(f);
read(parts[0]); read(b); read(n);
parts[1] = call half(parts[0], b) * n;
print(parts[1]); print(not b);
