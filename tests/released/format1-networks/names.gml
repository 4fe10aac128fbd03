graph [
  node [
    id 0
    label "(5)"
  ]
  node [
    id 1
    label "'(5)"
  ]
  node [
    id 2
    label "'true"
  ]
  node [
    id 3
    label "true"
  ]
  node [
    id 4
    label "$5"
  ]
  node [
    id 5
    label "'$5"
  ]
  node [
    id 6
    label "007"
  ]
  node [
    id 7
    label "'007"
  ]
  node [
    id 8
    label "=1+1"
  ]
  node [
    id 9
    label "May 5"
  ]
  node [
    id 10
    label "'May 5"
  ]
  node [
    id 11
    label "a &#34;b&#34; &#38; c"
  ]
  node [
    id 12
    label "Zo&#235;"
  ]
  edge [
    source 0
    target 1
    note "'(7)"
    risk 1.E-05
  ]
  edge [
    source 0
    target 12
  ]
  edge [
    source 1
    target 2
  ]
  edge [
    source 2
    target 3
  ]
  edge [
    source 3
    target 4
  ]
  edge [
    source 4
    target 5
  ]
  edge [
    source 5
    target 6
  ]
  edge [
    source 6
    target 7
  ]
  edge [
    source 7
    target 8
  ]
  edge [
    source 8
    target 9
  ]
  edge [
    source 9
    target 10
  ]
  edge [
    source 10
    target 11
  ]
  edge [
    source 11
    target 12
  ]
]
