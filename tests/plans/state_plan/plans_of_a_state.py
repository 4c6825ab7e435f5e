"""A small state plan, and a Local Area plan that knows only its own stations."""

from plans.document.file import read_plan

STATE = read_plan(b"""
format: eas-plan/1
slug: ohio
settings: {name: Ohio State Plan, kind: state, states: [OH], time_zone: America/New_York}
areas:
  lima: {name: Lima, places: ['039003']}
  toledo: {name: Toledo, places: ['039095']}
stations:
  WPEP: {designation: PEP, hotlines: [555-0100]}
  WSPA: {designation: SP, latitude: 39.96, longitude: -83.0}
  WAAA: {designation: LP-1, areas: [lima]}
  WBBB-FM: {designation: LP-2, areas: [lima], participant_class: fm}
  WTOL: {designation: LP-1, areas: [toledo]}
sources:
  sat: {name: Satellite, kind: satellite, carries_national: true}
assignments:
  sp: {stations: [WSPA], sources: [WPEP]}
  lp: {designations: [LP-1, LP-2], sources: [WSPA, sat]}
agencies:
  ema: {name: Ohio EMA, sender_id: OHEMA, events: [EVI], places: ['039000'], hotlines: [555-0101]}
tests:
  rmt: {name: State RMT, week: first, weekday: Wednesday, window: by_month, agency: ema,
        by_ipaws: true, script: A test., sending: automatic}
  toledo: {name: Toledo drill, kind: state, event: DMO, areas: [toledo], day_of_month: 2,
           time: '10:00', originators: [WTOL]}
test_turns:
  odd: {rule: rmt, months: [1, 3], relay_station: WSPA}
""")
LOCAL = read_plan(b"""
format: eas-plan/1
slug: lima
settings: {name: Lima Plan, states: [OH], time_zone: America/New_York}
areas:
  lima: {name: Lima, places: ['039003']}
stations:
  WAAA: {designation: LP-1, areas: [lima], city: Lima}
  WBBB: {designation: LP-2, areas: [lima], participant_class: fm, city: Delphos}
  WCCC: {areas: [lima], latitude: 40.8, longitude: -84.0}
assignments:
  all: {designations: [PN], local: [LP-1, LP-2]}
""")
WITHOUT_SATELLITE = STATE.with_records(
    [STATE.by_key("assignments")["lp"].replace(sources=["WSPA"])]
)
