# The same energy prices, with the basic fee by transformer capacity. It is illustrative.
import: {price: energy_price}
transformer: {kva: 2000, per_kva: 22.6}
taxes: [{name: government funds, price: 0.029}]
