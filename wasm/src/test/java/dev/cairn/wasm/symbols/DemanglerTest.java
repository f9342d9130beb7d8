package dev.cairn.wasm.symbols;

import static dev.cairn.wasm.symbols.Demangler.demangle;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class DemanglerTest {
  /**
   * LLVM's demangler gives the same for all but the last three, whose hash and escapes it keeps.
   */
  private static final String[][] NAMES = {
    {"_ZN6ledger5shareIiEET_S1_S1_", "int ledger::share<int>(int, int)"},
    {
      "_ZNKSt3__26vectorIiNS_9allocatorIiEEE4sizeEv",
      "std::__2::vector<int, std::__2::allocator<int>>::size() const"
    },
    {
      "_ZN3Box4sortEPFbRKiS1_EMS_KFvvE",
      "Box::sort(bool (*)(int const&, int const&), void (Box::*)() const)"
    },
    {"_Z4emitIJiRdEEvDpOT_", "void emit<int, double&>(int&&, double&)"},
    {"_Z4emitIJEEviDpOT_", "void emit<>(int)"},
    {"_ZN12_GLOBAL__N_14NodeD2Ev", "(anonymous namespace)::Node::~Node()"},
    {"_ZZ4mainENKUliE0_clEi", "main::'lambda0'(int)::operator()(int) const"},
    {"_ZN3VeccvT_IfEEv", "Vec::operator float<float>()"},
    {"_Z3sumILi4ELb1EERA4_iPAT__c", "int (&sum<4, true>(char (*) [4])) [4]"},
    {"_ZThn8_N4Tree4growEv", "non-virtual thunk to Tree::grow()"},
    {"_ZN3MapixB5cxx11Ej", "Map::operator[][abi:cxx11](unsigned int)"},
    {"_Z3addIiEDTplfp_fp0_ET_S1_", "decltype(fp + fp0) add<int>(int, int)"},
    {"_Z4stepv.cold.1", "step() (.cold.1)"},
    {"_RNvMs_NtCs4fqI2P2rA04_4shop4cartNtB4_4Cart3add", "<shop::cart::Cart>::add"},
    {"_RINvNtC4core3mem4swapTjRShEEC3app", "core::mem::swap::<(usize, &[u8])>"},
    {"_RNCNvC3app4mains_0", "app::main::{closure#1}"},
    {"_RNvXC3appAlj3_NtNtC4core3fmt5Debug3fmt", "<[i32; 3] as core::fmt::Debug>::fmt"},
    {
      "_RINvC3app4callFG_RL0_eEbDNtC3app4Iterp4ItemhEL_E",
      "app::call::<for<'a> fn(&'a str) -> bool, dyn app::Iter<Item = u8>>"
    },
    {"_RNvC3appu8gdel_5qa", "app::gödel"},
    {"_ZN4core3fmt5write17h0123456789abcdefE.llvm.7", "core::fmt::write"},
    {"_ZN30_$LT$$RF$T$u20$as$u20$a..B$GT$3fmt17h0123456789abcdefE", "<&T as a::B>::fmt"},
    {"app::main::_$u7b$$u7b$closure$u7d$$u7d$::h0123456789abcdef", "app::main::{{closure}}"},
  };

  @Test
  void namesAreReadable() {
    for (String[] name : NAMES) {
      assertThat(demangle(name[0])).isEqualTo(name[1]).isNotEqualTo(name[0]);
    }
  }

  @Test
  void otherNamesStay() {
    for (String name :
        new String[] {"", "main", "_Z", "_Reset", "_Zone", "_Z3fooS9_", "a::hello"}) {
      assertThat(demangle(name)).isEqualTo(name);
    }
  }

  @Test
  void namesThatNestOrSwellTooFarStay() {
    StringBuilder doubling = new StringBuilder("_Z1f1aIiE");
    for (int i = 0; i < 35; i++) {
      String last = "S" + Integer.toString(i, 36).toUpperCase(Locale.ROOT) + "_";
      doubling.append("S_I").append(last).append(last).append('E');
    }
    for (String name :
        new String[] {
          doubling.toString(),
          "_Z1f" + "P".repeat(9000) + "i",
          "_RIC1a" + "R".repeat(9000) + "hE",
          "_RNvB_1a"
        }) {
      assertThat(demangle(name)).isEqualTo(name);
    }
  }

  /** Each back reference repeats work that leaves next to nothing in the result. */
  @Test
  void namesThatHideMuchWorkStay() {
    String unseen = "8000" + "x".repeat(8000);
    IntFunction<String> rust = times -> "_RIC1aMC" + unseen + "h" + "B3_".repeat(times) + "E";
    IntFunction<String> cpp = times -> "_Z1fIJEEvDp" + unseen + "IT_E" + "S3_".repeat(times);
    IntFunction<String> number = digits -> "_RNvCs" + "1".repeat(digits) + "_1a1b";
    assertThat(demangle(rust.apply(1))).isEqualTo("a::<<u8>, <u8>>");
    assertThat(demangle(cpp.apply(1))).isEqualTo("void f<>()");
    assertThat(demangle(number.apply(11))).isEqualTo("a::b");
    for (String name : List.of(rust.apply(100), cpp.apply(100), number.apply(12))) {
      assertThat(demangle(name)).isEqualTo(name);
    }
  }

  @Test
  void damagedNamesNeverFail() {
    Random random = new Random(5);
    for (int round = 0; round < 60_000; round++) {
      StringBuilder name = new StringBuilder(NAMES[random.nextInt(NAMES.length)][0]);
      String donor = NAMES[random.nextInt(NAMES.length)][0];
      for (int left = 1 + random.nextInt(3); left > 0 && name.length() > 2; left--) {
        int at = random.nextInt(2, name.length());
        int from = random.nextInt(donor.length());
        name.replace(
            at,
            at + random.nextInt(3),
            donor.substring(from, Math.min(donor.length(), from + random.nextInt(4))));
      }
      assertThat(demangle(name.toString()).length()).isLessThan(2 * TextCursor.LONGEST_RESULT);
    }
  }
}
