"""A 200 kWh battery behind Modbus TCP on loopback, for pymodbus 3. Arguments: its port, and how many times faster it runs.

Holding registers: 0-1 power in W as a float, discharge positive; 2 charge in hundredths of a per cent;
10-11 the set-point in W as a 32-bit integer with its low word first; 12 a heartbeat. Without one for 5 s, it stops.
From 40000 on, it is a SunSpec device with a meter.
"""

import asyncio
import struct
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusTcpServer

HOLDING = 3
CAPACITY_KWH = 200
WATCHDOG_S = 5


async def run(port: int, speed: float) -> None:
    registers = ModbusSlaveContext(hr=ModbusSequentialDataBlock(0, [0] * 40200), zero_mode=True)
    registers.setValues(HOLDING, 40000, [0x5375, 0x6E53, 1, 66])
    registers.setValues(HOLDING, 40070, [203, 105])
    registers.setValues(HOLDING, 40070 + 18, [1234, 0, 0, 0, 1])
    registers.setValues(HOLDING, 40177, [0xFFFF, 0])
    server = ModbusTcpServer(ModbusServerContext(registers), address=("127.0.0.1", port), allow_reuse_address=True)
    serving = asyncio.create_task(server.serve_forever())
    kwh, beat, heard, last = CAPACITY_KWH / 2, 0, 0.0, time.monotonic()
    while not serving.done():
        now = time.monotonic()
        low, high, latest = registers.getValues(HOLDING, 10, 3)
        if latest != beat:
            beat, heard = latest, now
        kw = struct.unpack(">i", struct.pack(">HH", high, low))[0] / 1000 if now - heard < WATCHDOG_S else 0
        kwh = min(CAPACITY_KWH, max(0, kwh - kw * (now - last) * speed / 3600))
        last = now
        registers.setValues(HOLDING, 0, [*struct.unpack(">HH", struct.pack(">f", kw * 1000)), round(1e4 * kwh / CAPACITY_KWH)])
        await asyncio.sleep(0.02)
    serving.result()


asyncio.run(run(int(sys.argv[1]), float(sys.argv[2])))
