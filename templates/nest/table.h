// Functions of voltage as piecewise cubics, shared by the cells that have the same parameters.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <memory>
#include <vector>

namespace lemniscus {

// A row is filled when first needed and checked against the functions. Where a cubic misses
// (at a kink or a jump) and outside the table, the functions themselves are used.
template <int N> class Table {
public:
  static constexpr int width = (N + 3) / 4 * 4;

  static std::shared_ptr<Table> shared(const std::vector<double>& parameters) {
    thread_local std::map<std::vector<double>, std::weak_ptr<Table>> tables;
    if (std::any_of(parameters.begin(), parameters.end(), [](double x) { return x != x; }))
      return std::shared_ptr<Table>(new Table);
    std::shared_ptr<Table> table = tables[parameters].lock();
    if (!table) tables[parameters] = table = std::shared_ptr<Table>(new Table);
    thread_local size_t calls = 0;
    if (++calls % 4096 == 0) std::erase_if(tables, [](auto& item) { return item.second.expired(); });
    return table;
  }

  template <class Exact> void look_up(double v, double* __restrict out, Exact exact) {
    const double place = (v - lowest) * rows_per_mV;
    if (place >= 0 && place < rows) [[likely]] {
      const int row = int(place);
      if (status_[row] == empty) [[unlikely]] fill(row, exact);
      if (status_[row] == good) [[likely]] return evaluate(row, place - row, out);
    }
    exact(v, out);
  }

private:
  static constexpr double lowest = -128, rows_per_mV = 4, tolerance = 1e-6;
  static constexpr int rows = 768;
  using Four [[gnu::vector_size(32), gnu::may_alias]] = double;
  enum Status : char { empty, good, poor };

  Table() {}  // leaves the coefficients untouched, so that unused rows take no memory

  void evaluate(int row, double u, double* __restrict out) const {
    const auto& c = coefficients_[row];
    const double square = u * u;
    for (int i = 0; i < width / 4; ++i) {
      const auto part = [&](int power) { return reinterpret_cast<const Four*>(c[power])[i]; };
      const Four values = (part(0) + u * part(1)) + square * (part(2) + u * part(3));
      memcpy(out + 4 * i, &values, sizeof values);
    }
  }

  template <class Exact> [[gnu::noinline]] void fill(int row, Exact exact) {
    double y[4][width] = {}, cubic[width];
    const double nodes[] = {0, 0.25, 0.75, 1};
    for (int k = 0; k < 4; ++k) exact(lowest + (row + nodes[k]) / rows_per_mV, y[k]);
    auto& c = coefficients_[row];
    for (int i = 0; i < width; ++i) {
      const double a = y[1][i] - y[0][i], b = y[2][i] - y[0][i], d = y[3][i] - y[0][i];
      c[0][i] = y[0][i];
      c[1][i] = (24 * a - 8 * b + 3 * d) / 3;
      c[2][i] = (-56 * a + 40 * b - 16 * d) / 3;
      c[3][i] = (32 * a - 32 * b + 16 * d) / 3;
    }
    status_[row] = good;
    for (double u : {0.1, 0.5, 0.9}) {
      exact(lowest + (row + u) / rows_per_mV, y[0]);
      evaluate(row, u, cubic);
      for (int i = 0; i < N; ++i)
        if (!(fabs(cubic[i] - y[0][i]) <= tolerance * fabs(y[0][i]) + 1e-14)) status_[row] = poor;
    }
  }

  Status status_[rows] = {};
  alignas(64) double coefficients_[rows][4][width];
};

}  // namespace lemniscus
