package dev.cairn.emscripten.host;

import dev.cairn.wasm.Caller;
import dev.cairn.wasm.HostFunction;

/**
 * How a module imports a function of a {@link Family}.
 *
 * @param family its place in the {@link Catalog}
 * @param signature as the family takes it
 * @param legalised whether the module passes each i64 as two halves
 */
public record Form(int family, String name, String signature, boolean legalised) {
  public HostFunction bind(Guest guest, Family owner) {
    String declared = legalised ? Signatures.legalised(signature) : signature;
    return HostFunction.numeric(Signatures.parse(declared), new Body(this, guest, owner));
  }

  private record Body(Form form, Guest guest, Family family) implements HostFunction.NumericBody {
    @Override
    public long call(Caller caller, long[] arguments) {
      String signature = form.signature;
      long[] a = arguments;
      if (form.legalised) {
        a = new long[signature.length() - 1];
        Signatures.join(signature, arguments, 0, a);
      }
      for (int i = 0; i < a.length; i++) {
        if (signature.charAt(i + 1) == 'i') {
          a[i] &= 0xffffffffL;
        }
      }
      guest.calledBy(caller);
      long result = family.call(form.name, a);
      if (form.legalised && signature.charAt(0) == 'j') {
        guest.setTempRet0((int) (result >> 32));
      }
      return result;
    }
  }
}
