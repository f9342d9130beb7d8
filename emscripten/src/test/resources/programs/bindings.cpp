// One of each thing that Embind can bind.
#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <memory>
using namespace emscripten;
struct P {
  int x;
  double y;
  std::string n;
};
struct Pair {
  float a, b;
};
enum class Col { RED, GREEN = 5, NONE = -1 };
struct Base {
  virtual ~Base() {}
  int id = 7;
  int twice() { return id * 2; }
};
struct Pad {
  virtual ~Pad() {}
  int pad = 1;
};
struct Counter : Pad, Base {
  int v;
  Counter(int v) : v(v) {}
  int add(int n) { return v += n; }
  static std::string kind() { return "counter"; }
};
P move(P p, Pair d) { return {p.x + (int)d.a, p.y + d.b, p.n + "!"}; }
Col next(Col c) { return c == Col::RED ? Col::GREEN : Col::RED; }
std::wstring shout(std::wstring s) { return s + L"\u00e9"; }
bool neg(bool b) { return !b; }
unsigned big() { return 4000000000u; }
val bytes(std::string s) {
  return val::global("Uint8Array")
      .new_(typed_memory_view(s.size(), (const unsigned char*)s.data()));
}
val describe(val o) {
  val r = val::object();
  r.set("n", o["n"].as<int>() + 1);
  val a = val::array();
  a.call<void>("push", std::string("x"));
  a.set(1, true);
  r.set("a", a);
  r.set("none", val::null());
  r.set("len", o["l"]["length"]);
  r.set("u", o["zz"].isUndefined());
  return r;
}
val survey(val o) {
  static const unsigned short wide[] = {65535};
  val r = val::array(std::vector<signed char>{-1});
  r.call<void>("push", val(typed_memory_view(1, wide))[0].as<int>());
  r.call<void>("push", o["absent"].as<bool>(), o.hasOwnProperty("l"), o["l"].isArray());
  r.call<void>("push", o["c"].as<Col>() == Col::NONE);
  r.call<void>("push", convertJSArrayToNumberVector<double>(o["l"])[1]);
  return r;
}
val padded(std::string s) {
  val r = val::global("Uint8Array").new_(s.size() + 1);
  r.call<void>("set", typed_memory_view(s.size(), (const unsigned char*)s.data()), 1);
  return r;
}
std::vector<int> range(int n) {
  std::vector<int> v;
  for (int i = 0; i < n; i++) v.push_back(i);
  return v;
}
std::shared_ptr<Counter> shared(int v) { return std::make_shared<Counter>(v); }
int peek(const Counter& c) { return c.v; }
int peek2(std::shared_ptr<Counter> c) { return c->v; }
EMSCRIPTEN_BINDINGS(m) {
  value_object<P>("P").field("x", &P::x).field("y", &P::y).field("n", &P::n);
  value_array<Pair>("Pair").element(&Pair::a).element(&Pair::b);
  enum_<Col>("Col").value("RED", Col::RED).value("GREEN", Col::GREEN).value("NONE", Col::NONE);
  class_<Base>("Base").function("twice", &Base::twice);
  class_<Counter, base<Base>>("Counter")
      .constructor<int>()
      .smart_ptr<std::shared_ptr<Counter>>("CP")
      .function("add", &Counter::add)
      .property("v", &Counter::v)
      .class_function("kind", &Counter::kind);
  register_vector<int>("Ints");
  constant("ANSWER", 42);
  constant("NAME", std::string("nm"));
  function("move", &move);
  function("next", &next);
  function("shout", &shout);
  function("neg", &neg);
  function("big", &big);
  function("bytes", &bytes);
  function("describe", &describe);
  function("survey", &survey);
  function("padded", &padded);
  function("range", &range);
  function("shared", &shared);
  function("peek", &peek);
  function("peek2", &peek2);
}
