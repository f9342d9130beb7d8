. as $walk
| [range(2500) | $walk + {id: ., hill: (. * 31 % 97), name: "\($walk.name) \(. * 7919 % 1009)"}]
| (tojson | fromjson)
| group_by(.hill)
| map({hill: .[0].hill, walks: length, ids: (map(.id) | add), last: (map(.name | ascii_upcase) | max)})
| sort_by(.last)
| .[:10]
