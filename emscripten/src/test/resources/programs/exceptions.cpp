// C++ exceptions, and the parts of the library that throw them.
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <random>
#include <sstream>
#include <stdexcept>
#include <vector>
struct A {
  int a = 1;
  virtual ~A() {}
};
struct B {
  int b = 2;
  virtual ~B() {}
};
struct C : A, B {
  ~C() { std::cout << "~C\n"; }
};
struct G {
  const char* n;
  ~G() { std::cout << "~" << n << " " << std::uncaught_exceptions() << "\n"; }
};
struct N {
  ~N() {
    try {
      throw 5;
    } catch (int i) {
      std::cout << "in dtor " << i << "\n";
    }
  }
};
__attribute__((noinline)) long long f(long long x) {
  G g{"g"};
  if (x > 5) throw std::runtime_error("big " + std::to_string(x));
  return x << 33;
}
int main() {
  try {
    std::cout << f(2) << "\n";
    f(1LL << 40);
  } catch (const std::logic_error&) {
    std::cout << "no\n";
  } catch (const std::exception& e) {
    std::cout << e.what() << "\n";
  }
  try {
    throw C();
  } catch (B& b) {
    std::cout << b.b << "\n";
  }
  try {
    static C k;
    throw &k;
  } catch (B* b) {
    std::cout << b->b << "\n";
  }
  try {
    throw C();
  } catch (B b) {
    std::cout << b.b << "\n";
  }
  try {
    try {
      throw 3.5;
    } catch (...) {
      std::cout << "re\n";
      throw;
    }
  } catch (double d) {
    std::cout << d << "\n";
  }
  try {
    throw "text";
  } catch (const char* s) {
    std::cout << s << "\n";
  }
  std::exception_ptr p;
  try {
    std::vector<int>().at(3);
  } catch (...) {
    p = std::current_exception();
  }
  for (int i = 0; i < 2; i++) try {
      std::rethrow_exception(p);
    } catch (std::out_of_range& e) {
      std::cout << e.what() << "\n";
    }
  try {
    try {
      f(9);
    } catch (...) {
      std::throw_with_nested(std::logic_error("outer"));
    }
  } catch (std::exception& e) {
    std::cout << e.what() << "\n";
    try {
      std::rethrow_if_nested(e);
    } catch (std::exception& i) {
      std::cout << i.what() << "\n";
    }
  }
  try {
    std::stoi("x");
  } catch (std::invalid_argument& e) {
    std::cout << e.what() << "\n";
  }
  try {
    A a;
    (void)dynamic_cast<C&>(a);
  } catch (std::bad_cast& e) {
    std::cout << e.what() << "\n";
  }
  int n = 0;
  for (int i = 0; i < 20000; i++) try {
      throw std::runtime_error(std::string(1000, 'x'));
    } catch (std::exception&) {
      n++;
    }
  std::cout << n << "\n";
  std::time_t t = 86400 * 365;
  std::cout << std::put_time(std::gmtime(&t), "%F %T") << "\n";
  std::random_device rd;
  rd();
  (void)std::chrono::steady_clock::now();
  (void)std::chrono::system_clock::now();
  namespace fs = std::filesystem;
  fs::create_directories("/tmp/q/r");
  { std::ofstream("/tmp/q/r/x") << "data"; }
  for (auto& e : fs::recursive_directory_iterator("/tmp/q")) std::cout << e.path() << "\n";
  std::cout << fs::file_size("/tmp/q/r/x") << " " << fs::remove_all("/tmp/q") << "\n";
  try {
    fs::file_size("/tmp/none");
  } catch (fs::filesystem_error& e) {
    std::cout << e.code().message() << "\n";
  }
  std::cout.flush();
}
